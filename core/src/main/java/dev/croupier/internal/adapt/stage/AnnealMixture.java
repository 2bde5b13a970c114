package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.text.Digits;

/**
 * While the mixture is too far off for its weights to be fitted, moves it by EM steps on weights raised to a power
 * below 1, as in nonlinear population Monte Carlo (Koblents and Míguez, 2015). A mode can be far from the mass, as at
 * the neck of a funnel. Each step fits the latest round alone, since older ones would hold it back.
 */
public final class AnnealMixture implements Stage {
    private static final int MAX_STEPS = 24;

    private static final double USUAL_ROUND = 256;
    private static final double ROUND_PER_DIMENSION = 64;

    /** Fewer draws cannot steer a step. */
    private static final int MIN_ROUND = 128;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        long kept = Math.max(budget.reserve(), budget.left() / 3);
        double wanted = Math.max(USUAL_ROUND, ROUND_PER_DIMENSION * state.dimension());
        int steps = 0;
        for (; steps < MAX_STEPS && !canBeFitted(state); steps++) {
            int n = budget.round(Math.min(wanted, (double) (budget.left() - kept)), state.pool());
            if (n < MIN_ROUND) {
                break;
            }
            state = state.draw(state.mixture().bare(), n, 1, budget);
            if (!canBeFitted(state)) {
                state = step(state);
            }
        }
        if (steps > 0) {
            budget.report(
                    "anneal",
                    Digits.counted(steps, "step") + ", to an effective sample size of "
                            + Digits.count(state.optimal().ess()));
        }
        return state;
    }

    private static boolean canBeFitted(WarmUpState state) {
        return state.optimal().hasEnoughEssToFit(state.pool());
    }

    private static WarmUpState step(WarmUpState state) {
        WeightedSample round = state.latestRound();
        WeightedPoints tempered = state.optimal().tempered(round, round.logWeights());
        return tempered == null ? state : state.withMixture(state.mixture().temperedEmStep(tempered));
    }
}
