package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;

/** Whether a stop rule's goals are so near that more warm-up would cost more than it saves. */
final class GoalForecast {
    /** A main run up to this many times the warm-up's length is short. */
    private static final double SHORT_RUN = 3;

    private GoalForecast() {}

    /** For a candidate whose variance Sobol points would divide by {@code gain}. */
    static boolean isNear(WarmUpState state, Candidate candidate, double gain, WarmUpBudget budget) {
        return budget.warmUp().hasGoal()
                && state.optimal().drawsNeeded(candidate.under(), budget.warmUp())
                        < SHORT_RUN * gain * (double) budget.spent();
    }
}
