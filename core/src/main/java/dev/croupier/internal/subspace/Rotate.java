package dev.croupier.internal.subspace;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.ReplicateVariance;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.PowerIteration;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.TailEvents;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.OptimalProposal;
import dev.croupier.internal.proposal.rotation.Reflections;
import dev.croupier.internal.proposal.rotation.RotatedNormal;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.statistics.Resampler;
import dev.croupier.internal.text.Digits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds a {@link RotatedNormal} to the candidates, if the integrand varies mostly in a few directions. They come from
 * its gradients, or its score's; where it has none, as at a jump, from a regression on the pool.
 */
public final class Rotate implements Stage {
    private static final int MAX_CENTRES = 16;
    private static final int MAX_COLUMNS = 4;

    /** The share of the run that gradients may take. */
    private static final double SHARE = 0.03;

    /** The points of the differences are held at once, in at most 16 MB. */
    private static final long MAX_VALUES = 1 << 21;

    /** Fewer effective draws say too little of where the integrand lies. */
    private static final double MIN_ESS = 30;

    /** A trial is worth its draws if the first direction, or else the few, leave less than this share unexplained. */
    private static final double LEFT_BY_FIRST = 0.25;

    private static final double LEFT_BY_FEW = 1e-3;

    /** What Sobol points may yet gain on the part that the first direction leaves. */
    private static final double SOBOL_GAIN = 5;

    /** Wider than the prior, so that the terms fade at both ends of the axis, as Sobol points like. */
    private static final double WIDENING = 1.2;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        if (state.dimension() < 2 || state.optimal().ess() < MIN_ESS) {
            return state;
        }
        List<double[]> gradients = gradients(state, budget);
        double[] prior = state.pool().weightsUnder(state.searchProposals().start());
        ActiveSubspace subspace = ActiveSubspace.of(gradients.isEmpty() ? slopes(state, prior) : gradients);
        Reflections rotation = Reflections.leadingWith(subspace.directions());
        double[] along = new double[state.pool().size()];
        PowerIteration.combine(rotation.firstAxis(), state.pool().draws().points(), along);

        Candidate tilted = state.rate(tilted(rotation, along, state.optimal().magnitudes()));
        Candidate plain =
                new Candidate(new RotatedNormal(rotation, 0, 1), state.optimal().variance(prior), prior);
        Candidate chosen = Candidate.best(List.of(plain, tilted));
        double left = varianceGiven(along, chosen.under(), state.optimal()) / chosen.variance();
        int few = subspace.directions().size();
        double unrotated = ReplicateVariance.of(state.firstRound().draws(), state.optimal())
                .expected(plain);
        boolean promising = (left < LEFT_BY_FIRST && left * chosen.variance() < SOBOL_GAIN * unrotated)
                || (subspace.missed() < LEFT_BY_FEW && 2 * few <= Math.min(gradients.size(), state.dimension()));
        budget.report(
                "rotate",
                "by " + (gradients.isEmpty() ? "a regression" : Digits.counted(gradients.size(), "gradient"))
                        + ", the first direction leaves " + Digits.rough(left) + " of the variance");
        return promising
                ? state.withCandidates(Stream.concat(state.candidates().stream(), Stream.of(chosen))
                        .toList())
                : state;
    }

    /** At draws picked by their share of the integrand. */
    private static List<double[]> gradients(WarmUpState state, WarmUpBudget budget) {
        int[] columns = state.quantities().stream()
                .flatMapToInt(quantity -> differentiable(quantity, state.problem()))
                .distinct()
                .limit(MAX_COLUMNS)
                .toArray();
        int d = state.dimension();
        long room = Math.min(MAX_VALUES / d, Math.min(budget.shareOfRun(SHARE), budget.left() / 3));
        int[] rows = new int[(int) Math.min(MAX_CENTRES, room / (d + 1))];
        if (columns.length == 0 || rows.length == 0) {
            return List.of();
        }
        double[] magnitudes = state.optimal().magnitudes();
        Resampler.systematic(magnitudes, magnitudes.length, 0.5, rows, rows.length);
        List<double[]> centres = Arrays.stream(rows)
                .distinct()
                .mapToObj(state.pool().draws()::point)
                .toList();
        return Gradients.of(state.problem(), columns, centres, budget.warmUp());
    }

    /** The quantity's score if it has one, and otherwise its own column unless that is an indicator. */
    private static IntStream differentiable(Quantity quantity, Problem problem) {
        List<Threshold> scored = problem.functions() instanceof TailEvents tails
                ? Stream.concat(tails.events().stream(), problem.thresholds().stream())
                        .toList()
                : problem.thresholds();
        boolean smooth = quantity.column() >= 0 && quantity.kind() != Quantity.Kind.PROBABILITY;
        return IntStream.concat(
                        scored.stream()
                                .filter(event -> event.column() == quantity.column())
                                .mapToInt(Threshold::scoreColumn),
                        smooth ? IntStream.of(quantity.column()) : IntStream.empty())
                .limit(1);
    }

    /**
     * Under standard normals the least-squares slope of h is E[(h − E h)·z], which is its mean gradient (Stein, 1981).
     */
    private static List<double[]> slopes(WarmUpState state, double[] prior) {
        int n = prior.length;
        double total = Reductions.sum(prior, n);
        return state.optimal().terms().stream()
                .filter(terms -> !terms.isZero())
                .limit(MAX_COLUMNS)
                .map(terms -> {
                    double mean = terms.net() / total;
                    double[] centred = new double[n];
                    Arrays.setAll(centred, i -> terms.shares()[i] - mean * prior[i]);
                    double[] slope = new double[state.dimension()];
                    Arrays.setAll(
                            slope,
                            j -> Reductions.dot(centred, state.pool().draws().points()[j], n));
                    // A constant has no direction, and any will do.
                    slope[0] += Double.MIN_NORMAL;
                    return slope;
                })
                .toList();
    }

    /**
     * With the first coordinate centred where the integrand lies. Since sd² ≥ 1 + mean²/4, no weight is over e²·sd, so
     * that nothing in the prior is out of reach.
     */
    private static RotatedNormal tilted(Reflections rotation, double[] along, double[] magnitudes) {
        int n = along.length;
        double total = Reductions.sum(magnitudes, n);
        double mean = Reductions.dot(magnitudes, along, n) / total;
        double[] squares =
                Arrays.stream(along).map(y -> (y - mean) * (y - mean)).toArray();
        double spread = Math.sqrt(Reductions.dot(magnitudes, squares, n) / total);
        return new RotatedNormal(
                rotation, mean, Math.max(WIDENING * Math.max(1, spread), Math.sqrt(1 + mean * mean / 4)));
    }

    /**
     * The relative variance of a term given the first coordinate: half the mean squared difference between neighbours
     * in it (Rice, 1984).
     */
    private static double varianceGiven(double[] along, double[] under, OptimalProposal optimal) {
        int[] order = IntStream.range(0, along.length)
                .filter(i -> under[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> along[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        return optimal.terms().stream()
                .filter(terms -> !terms.isZero())
                .mapToDouble(terms -> {
                    double sum = 0;
                    for (int k = 1; k < order.length; k++) {
                        int a = order[k - 1];
                        int b = order[k];
                        double gap = terms.shares()[a] / under[a] - terms.shares()[b] / under[b];
                        sum += under[a] / (under[a] + under[b]) * gap * under[b] * gap;
                    }
                    return sum;
                })
                .average()
                .orElseThrow();
    }
}
