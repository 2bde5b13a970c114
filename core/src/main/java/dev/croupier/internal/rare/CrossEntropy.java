package dev.croupier.internal.rare;

import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leads a mixture to a rare event by the multilevel cross-entropy method (Rubinstein, 1997): fit the weighted draws
 * whose distance from the event is within a level, draw from that fit, and lower the level. Choosing levels by
 * effective sample size is our own. So is letting real hits always share in the fit, since a score can lead away from
 * the region that matters most.
 */
public final class CrossEntropy {
    private static final double INSIDE = -Double.MIN_VALUE;

    /** Rounds in a row that fail to lower the level, before giving up. */
    static final int MAX_STALLS = 3;

    private static final double MIN_ROUND = 512;

    /** The budget is cut into at least so many rounds. */
    private static final double MIN_LEVELS = 5;

    /** The effective draws wanted within a level: so many, and two for each dimension. */
    private static final double ELITE = 50;

    /** A level this share of the first is as good as the event, once there are some hits. */
    private static final double NEAR = 0.02;

    private CrossEntropy() {}

    /** The state with its mixture moved towards the event, within that many evaluations. */
    public static WarmUpState approach(Threshold event, WarmUpState start, long evaluations, WarmUpBudget budget) {
        WarmUpState state = start;
        int d = state.dimension();
        int round = round(d, evaluations);
        double elite = elite(d, round);
        long end = state.pool().size() + evaluations;
        double first = Double.POSITIVE_INFINITY;
        double previous = Double.POSITIVE_INFINITY;
        for (int stalls = 0; stalls < MAX_STALLS; ) {
            PooledSample pool = state.pool();
            double[] distances = Arrays.stream(pool.draws().values()[event.scoreColumn()])
                    .map(event::distance)
                    .toArray();
            double[] logWeights = pool.logWeights();
            double level = level(distances, logWeights, elite);

            double[] hits = within(distances, logWeights, INSIDE);
            double trust = Math.min(1, WeightedPoints.ess(hits) / elite);
            state = state.withMixture(refitted(state, within(distances, logWeights, level), hits, trust));
            first = first == Double.POSITIVE_INFINITY ? level : first;
            // A band can be so thin that its own hits say less about its shape than the draws around it.
            boolean arrived = level < 0
                    || (trust > 0.1 && level < NEAR * first)
                    || Arrays.stream(hits).filter(w -> w > 0).count() > 4 * elite;
            int n = budget.round((double) Math.min(round, end - pool.size()), pool);
            if (arrived || n < WarmUpBudget.MIN_ROUND) {
                break;
            }
            state = state.draw(state.mixture().advancing(), n, 1, budget);
            stalls = level < previous ? 0 : stalls + 1;
            previous = Math.min(previous, level);
        }
        return state;
    }

    /** The draws at each level, in that many dimensions. */
    static int round(int d, long evaluations) {
        return (int) Math.min(Math.max(MIN_ROUND, 128 * Math.sqrt(8.0 * d)), evaluations / MIN_LEVELS);
    }

    static double elite(int d, int round) {
        return Math.max(1, Math.min(round / 6.0, ELITE + 2.0 * d));
    }

    /** Fitted to the draws within the level plus {@code trust} times the hits. */
    private static DefensiveMixtureBuilder refitted(WarmUpState state, double[] weights, double[] hits, double trust) {
        WeightedSample draws = state.pool().draws();
        Arrays.setAll(weights, i -> weights[i] + trust * hits[i]);
        return state.mixture().refitted(WeightedPoints.of(draws.points(), weights));
    }

    /** The least distance within which the draws have that effective size; negative if the hits alone have. */
    static double level(double[] distances, double[] logWeights, double wanted) {
        List<Integer> order = IntStream.range(0, distances.length)
                .filter(i -> logWeights[i] > Double.NEGATIVE_INFINITY)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toList();
        double sum = Double.NEGATIVE_INFINITY;
        double squares = Double.NEGATIVE_INFINITY;
        for (int k = 0; k + 1 < order.size(); k++) {
            int i = order.get(k);
            sum = Numerics.logSum(sum, logWeights[i]);
            squares = Numerics.logSum(squares, 2 * logWeights[i]);
            double next = distances[order.get(k + 1)];
            if (next >= 0 && next > distances[i] && 2 * sum - squares >= StrictMath.log(wanted)) {
                return distances[i] < 0 ? INSIDE : distances[i];
            }
        }
        return Double.MAX_VALUE;
    }

    /** The normalised weights of the draws within a distance; all zero if there are none. */
    static double[] within(double[] distances, double[] logWeights, double level) {
        int n = distances.length;
        double[] weights = new double[n];
        Arrays.setAll(weights, i -> distances[i] <= level ? logWeights[i] : Double.NEGATIVE_INFINITY);
        Columns.exp(weights, Math.max(-Double.MAX_VALUE, Reductions.max(weights, n)), weights, n);
        double total = Math.max(1, Reductions.sum(weights, n));
        Arrays.setAll(weights, i -> weights[i] / total);
        return weights;
    }
}
