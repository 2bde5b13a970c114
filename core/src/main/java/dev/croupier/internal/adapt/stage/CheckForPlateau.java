package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;

/**
 * Warns if the log likelihood has been one very low constant at every draw. That stands in for minus infinity, and the
 * region where it is not has yet to be found.
 */
public final class CheckForPlateau implements Stage {
    /** Below this, the likelihood itself would underflow. */
    private static final double UNDERFLOW = -700;

    private static final double ROUNDING = 1e-12;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        WeightedSample draws = state.pool().draws();
        if (Reductions.max(draws.logWeights(), draws.size()) > UNDERFLOW) {
            return state;
        }
        PointLogDensity prior = new PointLogDensity(state.problem(), Space.FREE);
        double level = Double.NaN;
        for (int i = 0; i < draws.size(); i++) {
            double log = draws.logTarget(i) - prior.ofFactors(draws.point(i));
            // Far out, the factors' own density is too large a number to subtract.
            if (Double.isFinite(log)
                    && draws.logDensities()[i] > UNDERFLOW
                    && Math.abs(draws.logTarget(i) - log) < -UNDERFLOW) {
                level = Double.isNaN(level) ? log : level;
                if (Math.abs(log - level) > ROUNDING * Math.abs(level)) {
                    return state;
                }
            }
        }
        return level < UNDERFLOW
                ? state.warned(new Warning(
                        Warning.Kind.LOST_PRECISION,
                        "the log density was " + Digits.rough(level)
                                + " at every draw of the warm-up, so no region of mass has been found",
                        "Narrow the support to where the mass is"))
                : state;
    }
}
