package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.internal.text.Digits;

/** Ends the warm-up if the prior's own Sobol points are hard to beat. Our own heuristic. */
public final class KeepPrior implements Stage {
    /** The share of effective draws from which the first round shows the integrand's shape. */
    private static final double MIN_ESS_SHARE = 0.1;

    /** A relative variance so small that a fit's own roughness would outweigh its gain. */
    private static final double SMALL_VARIANCE = 0.02;

    /** No proposal is worth fitting to gain less than this factor in variance. */
    private static final double MIN_GAIN = 2;

    /** The gains of Sobol points over independent ones that no fitted proposal was seen to match. */
    private static final double SOBOL_GAIN = 300;

    private static final double SOBOL_GAIN_ON_A_LINE = 5;

    /** Whether the pool shows the integrand's shape, and the user has named no place to search. */
    public static boolean isSpreadOut(WarmUpState state, WarmUpBudget budget) {
        boolean inRareValues = !state.mixture().anchors().isEmpty();
        return state.startingPoints().isEmpty()
                && (inRareValues
                        || state.optimal().ess() > MIN_ESS_SHARE * state.pool().size()
                        || isNarrowOnlyByTails(state));
    }

    /** A quantile's or a shortfall's terms are zero outside its tail, and can only be spread out within that. */
    private static boolean isNarrowOnlyByTails(WarmUpState state) {
        double enough = MIN_ESS_SHARE * state.pool().size();
        return state.quantities().stream().anyMatch(each -> each.tail() != null)
                && state.optimal().terms().stream().allMatch(terms -> {
                    TailMeasure tail = terms.quantity().tail();
                    return terms.ess() > (tail == null ? enough : enough * tail.share());
                });
    }

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        Candidate prior = state.rate(state.searchProposals().start());
        ReplicateVariance trial = ReplicateVariance.of(state.firstRound().draws(), state.optimal());
        double gain = Math.max(1, trial.independent() / trial.expected(prior));
        boolean hardToBeat = prior.variance() < SMALL_VARIANCE
                || prior.variance() < MIN_GAIN * state.optimal().minVariance()
                || gain > (state.dimension() == 1 ? SOBOL_GAIN_ON_A_LINE : SOBOL_GAIN)
                || GoalForecast.isNear(state, prior, gain, budget);
        if (!hardToBeat) {
            return state;
        }
        budget.report(
                "keep the prior",
                "relative variance " + Digits.rough(prior.variance()) + ", and Sobol points gain a factor of "
                        + Digits.rough(gain));
        return state.acceptPrior(prior);
    }
}
