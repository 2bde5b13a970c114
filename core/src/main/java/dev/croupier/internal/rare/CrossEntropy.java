package dev.croupier.internal.rare;

import dev.croupier.internal.adapt.Learner;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedPoints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leads a mixture to a rare event by the cross-entropy method: fit the draws whose scores come nearest, draw from that
 * fit, and so on. Real hits, from whatever round, always share in the fit, since a score can lead away from the region
 * that matters most.
 */
public final class CrossEntropy {
    private static final int MAX_STALLS = 3;

    private final Learner learner;
    private final Threshold event;
    private final int dimension;

    public CrossEntropy(Learner learner, Threshold event) {
        this.learner = learner;
        this.event = event;
        this.dimension = learner.pool().draws().points().length;
    }

    /** Moves the learner's components to the event, within that many evaluations. Returns whether it was ever hit. */
    public boolean approach(long budget) {
        PooledSample pool = learner.pool();
        int round = (int) Math.min(Math.max(512, 128 * Math.sqrt(8.0 * dimension)), budget / 5.0);
        double wanted = Math.min(round / 6.0, 50 + 2.0 * dimension);
        long end = pool.size() + budget;
        double first = Double.POSITIVE_INFINITY;
        int latest = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int stalls = 0; stalls < MAX_STALLS; ) {
            double[] distances = Arrays.stream(pool.draws().values()[event.scoreColumn()])
                    .map(event::distance)
                    .toArray();
            double[] logWeights = pool.logWeights();
            double level = level(distances, logWeights, wanted);
            if (latest > 0) {
                // Far out, weights fall so steeply that a large effective size would let the level only creep.
                double[] sorted = Arrays.stream(distances, distances.length - latest, distances.length)
                        .sorted()
                        .toArray();
                double bold = Math.max(sorted[latest / 10], level(distances, logWeights, 1.5 * dimension + 4));
                level = Math.min(level, Math.max(-Double.MIN_VALUE, bold));
            }
            double[] weights = within(distances, logWeights, level);
            double[] hits = within(distances, logWeights, -Double.MIN_VALUE);
            double trust = Math.min(1, WeightedPoints.ess(hits) / wanted);
            Arrays.setAll(weights, i -> weights[i] + trust * hits[i]);
            learner.use(
                    learner.mixture().refitted(WeightedPoints.of(pool.draws().points(), weights)));
            if (trust > 0) {
                double heaviest = Reductions.max(hits, hits.length);
                IntStream.range(0, hits.length)
                        .filter(i -> hits[i] == heaviest)
                        .findFirst()
                        .ifPresent(row -> learner.use(
                                learner.mixture().covering(pool.draws().point(row))));
            }
            first = first == Double.POSITIVE_INFINITY ? level : first;
            // A band can be so thin that its own hits say less about its shape than the draws around it.
            boolean arrived = level < 0 || (trust > 0.1 && level < 0.02 * first);
            int n = learner.allowance().round((double) Math.min(round, end - pool.size()), pool);
            if (arrived
                    || n < Learner.REPLICATES
                    || Arrays.stream(hits).filter(w -> w > 0).count() > 4 * wanted) {
                break;
            }
            learner.draw(learner.mixture().advancing(), n, 1);
            latest = n;
            stalls = level < previous ? 0 : stalls + 1;
            previous = Math.min(previous, level);
        }
        return Reductions.max(pool.draws().values()[event.column()], pool.size()) > 0;
    }

    /** The least distance within which the draws have that effective size; negative if the hits alone have. */
    private static double level(double[] distances, double[] logWeights, double wanted) {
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
                return distances[i] < 0 ? -Double.MIN_VALUE : distances[i];
            }
        }
        return Double.MAX_VALUE;
    }

    /** The normalised weights of the draws within a distance; all zero if there are none. */
    private static double[] within(double[] distances, double[] logWeights, double level) {
        int n = distances.length;
        double[] weights = new double[n];
        Arrays.setAll(weights, i -> distances[i] <= level ? logWeights[i] : Double.NEGATIVE_INFINITY);
        Columns.exp(weights, Math.max(-Double.MAX_VALUE, Reductions.max(weights, n)), weights, n);
        double total = Math.max(1, Reductions.sum(weights, n));
        Arrays.setAll(weights, i -> weights[i] / total);
        return weights;
    }
}
