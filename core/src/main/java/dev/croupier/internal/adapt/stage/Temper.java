package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Amendment;
import dev.croupier.internal.adapt.DecayCheck;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.ChainCoordinates;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.WeightedIntegrand;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.smc.Escalation;
import dev.croupier.internal.smc.FirstEstimate;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Ends the warm-up with tempering, where one fitted proposal will not do. The tests use only what is already known, so
 * other problems pay nothing for them. The thresholds are our own, from the hard targets and the families.
 */
public final class Temper implements Stage {
    /** A hierarchy's mode is far from its mass, and from this dimension on the mixture does not recover. */
    private static final int LARGE_HIERARCHY = 20;

    /** Below this dimension a mixture may still do, and is tried first unless the budget is ample for chains. */
    private static final int VAST_HIERARCHY = 50;

    private static final long PER_COORDINATE_AT_ONCE = 10_000;

    /** An event in this many counts is a staircase to the searches for design points. */
    private static final int MANY_COUNTS = 8;

    /** A fit is doubtful if its weights pass these in variance or kurtosis, and bad if they pass the next. */
    private static final double DOUBTFUL_VARIANCE = 4;

    private static final double DOUBTFUL_KURTOSIS = 40;
    private static final double BAD_VARIANCE = 20;
    private static final double BAD_KURTOSIS = 1000;

    /** With modes unfound, a fit must be this good for more of them to be left to a warning. */
    private static final double CLOSE_VARIANCE = 0.6;

    private static final double CLOSE_KURTOSIS = 10;

    /** In fewer dimensions Sobol points do well in spite of a doubtful fit. */
    private static final int FEW_DIMENSIONS = 4;

    /** The evaluations that must be left: at all, and for each coordinate of a bad fit and of a doubtful one. */
    private static final long MIN_LEFT = 30_000;

    private static final long PER_COORDINATE_IF_BAD = 3000;
    private static final long PER_COORDINATE_IF_DOUBTFUL = 25_000;
    private static final int HINTS = 64;

    /** Before any draw. */
    public static boolean isLargeHierarchy(WarmUpState state, WarmUpBudget budget) {
        Problem problem = state.problem();
        return state.dimension() >= LARGE_HIERARCHY
                && problem.kind() == Problem.Kind.UNNORMALISED
                && left(budget)
                        >= (state.dimension() >= VAST_HIERARCHY ? MIN_LEFT : PER_COORDINATE_AT_ONCE * state.dimension())
                && ChainCoordinates.of(problem).hierarchical()
                && isPossible(problem);
    }

    /** Once rare events have been identified. */
    public static boolean areEventsInCounts(WarmUpState state, WarmUpBudget budget) {
        if (state.dimension() < MANY_COUNTS
                || left(budget) < MIN_LEFT * state.problem().thresholds().size()) {
            return false;
        }
        ChainCoordinates coordinates = ChainCoordinates.of(state.problem());
        long counts =
                Arrays.stream(coordinates.counts()).filter(Objects::nonNull).count();
        return isPossible(state.problem()) && counts >= Math.max(MANY_COUNTS, coordinates.dimension() / 2);
    }

    /** Once a proposal has been accepted. Rare events and rare values have had a search that chains would undo. */
    public static boolean fitsIll(WarmUpState state, WarmUpBudget budget) {
        if (state.problem().kind() != Problem.Kind.UNNORMALISED
                || left(budget) < MIN_LEFT
                || state.candidates().isEmpty()
                || !state.rareEvents().isEmpty()
                || !state.rareStrata().isEmpty()
                || isImpure(state.amendedResult())) {
            return false;
        }
        WeightedIntegrand weights = state.optimal().weights();
        double[] under = state.candidates().get(0).under();
        // A pool with few effective draws flatters whatever was fitted to it.
        double variance = Math.max(weights.variance(under), state.pool().size() / (16 * weights.ess()) - 1);
        double kurtosis = weights.kurtosis(under);
        int d = state.dimension();
        // In more dimensions one stray draw of the pool gives a close fit that kurtosis, and chains would do far worse.
        boolean isClose = d > FEW_DIMENSIONS && variance < 1;
        boolean bad = !(variance <= BAD_VARIANCE && (kurtosis <= BAD_KURTOSIS || d == 1 || isClose))
                || (state.isSearchUnfinished() && (variance > CLOSE_VARIANCE || kurtosis > CLOSE_KURTOSIS));
        boolean doubtful = d > FEW_DIMENSIONS && (variance > DOUBTFUL_VARIANCE || kurtosis > DOUBTFUL_KURTOSIS);
        return (bad || doubtful)
                && left(budget) >= d * (bad ? PER_COORDINATE_IF_BAD : PER_COORDINATE_IF_DOUBTFUL)
                && isPossible(state.problem())
                && !DecayCheck.isHopeless(state);
    }

    /** A population gives one mean, and declared quantiles need every draw. */
    private static boolean isPossible(Problem problem) {
        return problem.layout().tails().isEmpty()
                && ChainCoordinates.of(problem).complete();
    }

    private static boolean isImpure(WarmUpResult result) {
        return result instanceof WarmUpResult.Amended amended
                && ((amended.amendment() instanceof Amendment.Caveat caveat
                                && caveat.warning().getKind() == Warning.Kind.IMPURE_FUNCTION)
                        || isImpure(amended.choice()));
    }

    private static long left(WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        return warmUp.isShortOfTime() ? 0 : warmUp.budget() - warmUp.spent();
    }

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        List<double[]> hints = new ArrayList<>(state.startingPoints());
        FirstEstimate seen = FirstEstimate.NONE;
        if (state.problem().kind() == Problem.Kind.UNNORMALISED && state.pool().size() > 0) {
            WeightedIntegrand weights = state.optimal().weights();
            seen = new FirstEstimate(weights.logMass(), 1 / weights.ess());
            hints.addAll(drawsFromPool(state));
        }
        if (!hints.isEmpty()) {
            hints.replaceAll(new PointLogDensity(state.problem(), Space.FREE)::locate);
        }
        Escalation.decide(state.problem(), budget.warmUp(), hints, seen);
        return state.finish(new WarmUpResult.Tempered());
    }

    /** By weight, so that every mode that has been found is among them. */
    private static List<double[]> drawsFromPool(WarmUpState state) {
        double[] weights = state.pool().logWeights();
        int n = weights.length;
        Columns.exp(weights, Reductions.max(weights, n), weights, n);
        int[] chosen = new int[HINTS];
        Resampler.systematic(weights, n, 0.5, chosen, HINTS);
        return Arrays.stream(chosen)
                .distinct()
                .mapToObj(state.pool().draws()::point)
                .toList();
    }
}
