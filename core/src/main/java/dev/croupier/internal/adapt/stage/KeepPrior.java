package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.Overhead;
import dev.croupier.internal.adapt.ReplicateVariance;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.internal.text.Digits;

/**
 * Ends the warm-up with the prior's own Sobol points, rotated if a trial shows that to be clearly better, unless a
 * first fit promises to beat them by more than its {@link Overhead}. Our own heuristic.
 */
public final class KeepPrior implements Stage {
    /** The share of effective draws from which the first round shows the integrand's shape. */
    private static final double MIN_ESS_SHARE = 0.1;

    /** What Sobol points and further rounds may take off a first fit's variance, if they do well on the prior. */
    private static final double LATER_GAIN = 4;

    /** A rotation must gain the first of these to be used, and the second for no fit to be considered. */
    private static final double CLEAR_GAIN = 2;

    private static final double DECISIVE_GAIN = 10;

    /** The gains of Sobol points over independent ones from which a summary keeps them. */
    private static final double AMPLE_GAIN = 300;

    private static final double AMPLE_GAIN_ON_A_LINE = 5;

    private static final int MIN_TRIAL = 128;

    /** Keeps the prior without comparing it with anything. */
    public static final Stage NOW = (state, budget) -> keep(Trial.ofPrior(state), state, budget);

    /** A candidate, and the relative variance for each draw that its Sobol points showed. */
    private record Trial(Candidate candidate, double variance, double sobolGain) {
        static Trial of(Candidate candidate, WeightedSample round, WarmUpState state) {
            ReplicateVariance seen = ReplicateVariance.of(round, state.optimal());
            double variance = seen.expected(candidate);
            return new Trial(candidate, variance, Math.max(1, seen.independent() / variance));
        }

        static Trial ofPrior(WarmUpState state) {
            return of(
                    state.rate(state.searchProposals().start()),
                    state.firstRound().draws(),
                    state);
        }
    }

    /** Whether the pool shows the integrand's shape, and the user has named no place to search. */
    public static boolean isSpreadOut(WarmUpState state, WarmUpBudget budget) {
        return state.startingPoints().isEmpty()
                && (!hasNoRareValues(state, budget)
                        || state.optimal().ess() > MIN_ESS_SHARE * state.pool().size()
                        || isNarrowOnlyByTails(state));
    }

    /** Where a discrete variable's rare values matter, only the mixture has components on them. */
    public static boolean hasNoRareValues(WarmUpState state, WarmUpBudget budget) {
        return state.mixture().anchors().isEmpty();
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

    /** Whether the prior would soon meet the stop rule's goals. */
    public static boolean isGoalNear(WarmUpState state, WarmUpBudget budget) {
        if (!budget.warmUp().hasGoal()) {
            return false;
        }
        Trial prior = Trial.ofPrior(state);
        return GoalForecast.isNear(state, prior.candidate(), prior.sobolGain(), budget);
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        Trial prior = Trial.ofPrior(state);
        Trial best = prior;
        int n = budget.round(state.firstRound().draws().size() / 2.0, state.pool());
        if (!state.candidates().isEmpty() && n >= MIN_TRIAL) {
            FittedProposal rotated = state.candidates().get(0).proposal();
            state = state.draw(rotated, n, WarmUpBudget.MIN_ROUND, budget);
            prior = Trial.ofPrior(state);
            Trial trial = Trial.of(state.rate(rotated), state.latestRound(), state);
            double gain = prior.variance() / trial.variance() / Overhead.ofDrawing(rotated, state, budget);
            budget.report("try the rotation", "it gains a factor of " + Digits.rough(gain));
            best = gain > CLEAR_GAIN ? trial : prior;
            if (gain > DECISIVE_GAIN) {
                return state.accept(trial.candidate());
            }
        }
        double later = Math.min(LATER_GAIN, prior.sobolGain());
        if (!suitsSummary(prior, state)
                && firstFit(state, budget) * Overhead.ofFitting(state, budget) < later * best.variance()) {
            return state;
        }
        return best.equals(prior) ? keep(prior, state, budget) : state.accept(best.candidate());
    }

    /** A proposal aimed at the means would cost a summary's quantiles and histograms their equal weights. */
    private static boolean suitsSummary(Trial prior, WarmUpState state) {
        return state.problem().layout().keepsDraws()
                && prior.sobolGain() > (state.dimension() == 1 ? AMPLE_GAIN_ON_A_LINE : AMPLE_GAIN);
    }

    /** The relative variance of the better of a map and a mixture, fitted to the draws so far. */
    private static double firstFit(WarmUpState state, WarmUpBudget budget) {
        double map = new VegasFamily().first(state, budget).candidate().variance();
        WarmUpState started = new StartMixture().apply(state, budget);
        return Math.min(
                map, new MixtureFamily().first(started, budget).candidate().variance());
    }

    private static WarmUpState keep(Trial prior, WarmUpState state, WarmUpBudget budget) {
        budget.report(
                "keep the prior",
                "relative variance " + Digits.rough(prior.candidate().variance())
                        + ", and Sobol points gain a factor of " + Digits.rough(prior.sobolGain()));
        return state.acceptPrior(prior.candidate());
    }
}
