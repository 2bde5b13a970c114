package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.run.Fault;
import dev.croupier.internal.run.WarmUp;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Every draw of a warm-up, in free coordinates, weighted by the balance heuristic (Veach and Guibas, 1995): w(z) =
 * π(z) / Σₖ nₖ·qₖ(z), over the rounds k so far, as in adaptive multiple importance sampling (Cornuet, Marin, Mira and
 * Robert, 2012). So any proposal can be fitted and rated with no new evaluations. Immutable.
 */
public final class PooledSample {
    /** Before the first round. */
    public static final PooledSample EMPTY = new PooledSample(List.of(), null, new double[0]);

    private static final int CHUNK = 512;

    private final List<Round> rounds;
    private final WeightedSample draws;

    /** log Σₖ nₖ·qₖ at each draw. */
    private final double[] logDenominators;

    private record Round(Proposal proposal, int size) {}

    private PooledSample(List<Round> rounds, WeightedSample draws, double[] logDenominators) {
        this.rounds = rounds;
        this.draws = draws;
        this.logDenominators = logDenominators;
    }

    /** With a round of draws from {@code proposal} too. */
    public PooledSample plus(Proposal proposal, WeightedSample round, WarmUp warmUp) {
        int n = round.size();
        double[] fresh = new double[n];
        Arrays.setAll(fresh, i -> round.logDensities()[i] + StrictMath.log(n));
        for (Round earlier : rounds) {
            warmUp.check();
            add(fresh, logDensities(earlier.proposal(), round.points()), earlier.size());
        }
        double[] all = Arrays.copyOf(logDenominators, size() + n);
        if (draws != null) {
            add(all, logDensities(proposal, draws.points()), n);
        }
        System.arraycopy(fresh, 0, all, size(), n);
        return new PooledSample(
                Stream.concat(rounds.stream(), Stream.of(new Round(proposal, n)))
                        .toList(),
                draws == null ? round : WeightedSample.join(List.of(draws, round)),
                all);
    }

    /** Adds size·density to the first of the denominators. */
    private static void add(double[] logDenominators, double[] logDensities, int size) {
        int n = logDensities.length;
        double logSize = StrictMath.log(size);
        for (int i = 0; i < n; i++) {
            logDensities[i] += logSize;
        }
        LogSums.of(new double[][] {Arrays.copyOf(logDenominators, n), logDensities}, logDenominators, new double[n], n);
    }

    public static double[] logDensities(Proposal proposal, double[][] points) {
        int size = points[0].length;
        int chunk = Math.max(1, Math.min(CHUNK, size));
        Proposal.Drawer drawer = proposal.open(chunk);
        double[][] piece = new double[points.length][chunk];
        double[] logs = new double[size];
        for (int from = 0; from < size; from += chunk) {
            int n = Math.min(chunk, size - from);
            for (int j = 0; j < points.length; j++) {
                System.arraycopy(points[j], from, piece[j], 0, n);
            }
            System.arraycopy(drawer.logDensity(piece, n), 0, logs, from, n);
        }
        return logs;
    }

    /** The same draws, with other values. */
    public PooledSample restated(UnaryOperator<double[][]> change) {
        return new PooledSample(rounds, draws.restated(change), logDenominators);
    }

    public int size() {
        return logDenominators.length;
    }

    public WeightedSample draws() {
        return draws;
    }

    /** The target's log density at a draw. */
    public double logTarget(int row) {
        return draws.logTarget(row);
    }

    /** Log weights whose sum, times a function, estimates its integral under the target. */
    public double[] logWeights() {
        double[] logs = new double[size()];
        Arrays.setAll(logs, i -> logTarget(i) - logDenominators[i]);
        return logs;
    }

    /** The log of the mass of the draws at which the density is known and a quantity failed. */
    public double logFaultyMass() {
        return draws.faults().stream()
                .filter(Fault::hasKnownWeight)
                .mapToDouble(
                        fault -> fault.logWeight() + draws.logDensities()[fault.row()] - logDenominators[fault.row()])
                .reduce(Double.NEGATIVE_INFINITY, Numerics::logSum);
    }

    /** Weights whose sum, times a function, estimates its mean under a distribution with these log densities. */
    public double[] weightsUnder(double[] logDensities) {
        double[] weights = logWeightsUnder(logDensities);
        Columns.exp(weights, 0, weights, weights.length);
        return weights;
    }

    public double[] weightsUnder(Proposal proposal) {
        return weightsUnder(logDensities(proposal, draws.points()));
    }

    public double[] logWeightsUnder(double[] logDensities) {
        double[] logs = new double[size()];
        Arrays.setAll(logs, i -> logDensities[i] - logDenominators[i]);
        return logs;
    }
}
