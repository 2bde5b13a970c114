package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedIntegrand;

/** Notes the scored events that the pool has seen too little of. */
public final class IdentifyRareEvents implements Stage {
    /** Effective hits from which an event needs no leading to. */
    static final double COMMON = 100;

    public static boolean found(WarmUpState state, WarmUpBudget budget) {
        return !state.rareEvents().isEmpty();
    }

    /** The evaluations to set aside for events that may prove rare under a posterior. */
    public static long reserve(WarmUpState state, WarmUpBudget budget) {
        return state.problem().thresholds().isEmpty() ? 0 : budget.left() * 2 / 3;
    }

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        return state.withRareEvents(state.problem().thresholds().stream()
                .filter(event ->
                        state.quantities().stream().anyMatch(each -> each.name().equals(event.name())))
                .filter(event -> state.rareEvents().contains(event) || effectiveHits(event, state.pool()) < COMMON)
                .toList());
    }

    private static double effectiveHits(Threshold event, PooledSample pool) {
        return WeightedIntegrand.of(null, pool.logWeights(), pool.draws().values()[event.column()], 0)
                .ess();
    }
}
