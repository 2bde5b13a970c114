package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.rare.CrossEntropy;
import dev.croupier.internal.rare.DesignPoints;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts components on each rare event: at its design points if those stand for it, and otherwise by cross-entropy
 * levels. With {@code underPosterior} the components that are there already stay, and levels alone are used, since
 * design points need a standard normal.
 */
public record FindRareEvents(boolean underPosterior) implements Stage {
    /** Draws to make if the events have been located but not yet hit. */
    private static final int FIRST_HITS = 512;

    /** About a tenth of such draws are effective on a half-space. */
    private static final double MIN_HIT_SHARE = 0.04;

    /** The share of the run that the search for design points may take besides its part of the warm-up. */
    private static final double EXTRA_SHARE = 0.15;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        DefensiveMixtureBuilder usual = start.mixture();
        List<Threshold> events = start.rareEvents();
        List<MixtureComponent> all = new ArrayList<>(underPosterior ? usual.components() : List.of());
        List<MixtureComponent> anchors = new ArrayList<>();
        boolean reached = true;
        for (int k = 0; k < events.size(); k++) {
            Threshold event = events.get(k);
            int remaining = events.size() - k;
            if (!underPosterior) {
                long allowed = budget.left() / 2 + budget.shareOfRun(EXTRA_SHARE);
                long spent = budget.spent();
                DesignPoints.Regions regions = DesignPoints.find(state, event, allowed / remaining, budget.warmUp());
                budget.extendBy(Math.min(budget.spent() - spent, budget.shareOfRun(EXTRA_SHARE)));
                int count = regions.components().size();
                boolean unfinished = count > 1 && !regions.finished();
                budget.report(
                        "design points",
                        Digits.counted(count, "region") + " of " + event.name()
                                + (unfinished ? ", and more may be unseen" : ""));
                state = unfinished ? state.withUnfinishedSearch(unfinished(event, count)) : state;
                anchors.addAll(regions.components());
                if (count == 1 && regions.clean()) {
                    state = state.drawUpTo(
                            MixtureProposal.of(regions.components(), MixtureComponent.USUAL_TAIL, List.of()),
                            Math.min(FIRST_HITS, budget.left() / 3.0 / remaining),
                            budget);
                }
                if (regions.clean() && (count > 1 || (count == 1 && hitsWell(state.latestRound(), event)))) {
                    all.addAll(regions.components());
                    continue;
                }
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
        state = state.withMixture(usual.startedFrom(all).anchoredAt(underPosterior ? usual.anchors() : anchors));
        if (reached && state.optimal().isUnknown()) {
            state = state.drawUpTo(state.mixture().exploring(), FIRST_HITS, budget);
        }
        return state.withEventsReached(reached && !state.optimal().isUnknown());
    }

    /**
     * Whether a round about a design point shows it to stand for the region, which is not so if that is much curved.
     */
    private static boolean hitsWell(WeightedSample round, Threshold event) {
        return WeightedIntegrand.of(null, round.logWeights(), round.values()[event.column()], 0)
                        .ess()
                > MIN_HIT_SHARE * round.size();
    }

    private static Warning unfinished(Threshold event, int regions) {
        return new Warning(
                Warning.Kind.POOR_WARM_UP,
                "the search had found " + regions + " regions of \"" + event.name()
                        + "\", and was still finding more when it ended",
                "Start again with ten times the budget");
    }
}
