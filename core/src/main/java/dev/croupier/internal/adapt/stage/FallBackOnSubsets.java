package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.estimator.SubsetSimulation;

/**
 * Ends the warm-up with subset simulation, unless the mixture covers every region, rests on enough hits and does
 * better.
 */
public final class FallBackOnSubsets implements Stage {
    /** Subset simulation's relative variance for each evaluation is about this times (log₁₀ p)². */
    private static final double SUBSET_VARIANCE = 20;

    /** Where levels found no way in so few dimensions, chains will not either: the event may well be impossible. */
    private static final int FEW_DIMENSIONS = 5;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        boolean worthwhile = state.areEventsReached()
                ? state.isSearchUnfinished() || !fits(state)
                : state.dimension() > FEW_DIMENSIONS;
        return worthwhile && SubsetSimulation.suits(state.problem(), budget.warmUp())
                ? state.finish(new WarmUpResult.Subset())
                : state;
    }

    private static boolean fits(WarmUpState state) {
        double[] under = state.candidates().get(0).under();
        return state.optimal().terms().stream()
                .filter(terms -> state.rareEvents().stream()
                        .anyMatch(event -> event.name().equals(terms.quantity().name())))
                .allMatch(terms -> {
                    double decades = Math.max(1, -terms.logMass() / StrictMath.log(10));
                    return terms.ess() >= IdentifyRareEvents.COMMON / 2
                            && terms.variance(under) < SUBSET_VARIANCE * decades * decades;
                });
    }
}
