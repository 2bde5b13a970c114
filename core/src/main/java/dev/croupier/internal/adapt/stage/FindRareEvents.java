package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.rare.CrossEntropy;
import dev.croupier.internal.rare.DesignPoints;
import dev.croupier.internal.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts components on each rare event: at its design points if it has several, and otherwise by cross-entropy levels.
 * With {@code underPosterior} the components that are there already stay, and levels alone are used, since design
 * points need a standard normal.
 */
public record FindRareEvents(boolean underPosterior) implements Stage {
    /** Draws to make if the events have been located but not yet hit. */
    private static final int FIRST_HITS = 512;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        DefensiveMixtureBuilder usual = start.mixture();
        List<Threshold> events = start.rareEvents();
        List<MixtureComponent> all = new ArrayList<>(underPosterior ? usual.components() : List.of());
        boolean reached = true;
        for (int k = 0; k < events.size(); k++) {
            Threshold event = events.get(k);
            int remaining = events.size() - k;
            List<MixtureComponent> regions = underPosterior
                    ? List.of()
                    : DesignPoints.find(
                            state.problem(), event, state.pool(), budget.warmUp(), budget.left() / 4 / remaining);
            if (!regions.isEmpty()) {
                all.addAll(regions);
                budget.report("design points", Digits.counted(regions.size(), "region") + " of " + event.name());
                continue;
            }
            state = CrossEntropy.approach(
                    event,
                    state.withMixture(usual.startedFrom(usual.components())),
                    budget.left() * 4 / 5 / remaining,
                    budget);
            boolean hit = Reductions.max(
                            state.pool().draws().values()[event.column()],
                            state.pool().size())
                    > 0;
            budget.report("cross-entropy", (hit ? "reached " : "did not reach ") + event.name());
            reached &= hit;
            state.mixture().components().stream()
                    .sorted(Comparator.comparingDouble(component -> -component.weight()))
                    .limit(Math.max(2, MixtureFit.MAX_COMPONENTS / events.size()))
                    .forEach(all::add);
        }
        state = state.withMixture(usual.startedFrom(all));
        if (reached && state.optimal().isUnknown()) {
            state = state.drawUpTo(state.mixture().exploring(), FIRST_HITS, budget);
        }
        return state.withEventsReached(reached && !state.optimal().isUnknown());
    }
}
