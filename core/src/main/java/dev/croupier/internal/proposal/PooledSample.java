package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.proposal.mixture.EllipticalFamily;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every draw of a warm-up, in free coordinates, weighted as if all had come from the mixture of the proposals used so
 * far (Veach and Guibas's balance heuristic). So no round is wasted, and a region that any of them found stays in view.
 */
public final class PooledSample {
    private static final int CHUNK = 512;

    private final Problem problem;
    private final WarmUp warmUp;
    private final List<Proposal> proposals = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();
    private WeightedSample draws;
    /** The log of Σ size·density over the proposals, at each draw. */
    private double[] logCoverage = {};

    public PooledSample(Problem problem, WarmUp warmUp) {
        this.problem = problem;
        this.warmUp = warmUp;
    }

    /** Adds {@code n} draws, spread evenly in that many independent replicates, and returns them. */
    public WeightedSample draw(Proposal proposal, int n, int replicates) {
        PointSet points = new SobolPoints(proposal.uniforms(), replicates, warmUp.nextSeed());
        WeightedSample round = WeightedSample.of(new ImportanceSampler(problem, proposal, points), n, warmUp);
        double[] fresh = new double[n];
        Arrays.setAll(fresh, i -> round.logDensities()[i] + StrictMath.log(n));
        for (int k = 0; k < proposals.size(); k++) {
            warmUp.check();
            cover(fresh, logDensities(proposals.get(k), round.points()), sizes.get(k));
        }
        if (draws != null) {
            cover(logCoverage, logDensities(proposal, draws.points()), n);
        }
        int before = logCoverage.length;
        logCoverage = Arrays.copyOf(logCoverage, before + n);
        System.arraycopy(fresh, 0, logCoverage, before, n);
        draws = draws == null ? round : WeightedSample.join(List.of(draws, round));
        proposals.add(proposal);
        sizes.add(n);
        return round;
    }

    private static void cover(double[] logCoverage, double[] logDensities, int size) {
        int n = logCoverage.length;
        double logSize = StrictMath.log(size);
        for (int i = 0; i < n; i++) {
            logDensities[i] += logSize;
        }
        EllipticalFamily.logSum(new double[][] {logCoverage.clone(), logDensities}, logCoverage, new double[n], n);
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

    public int size() {
        return logCoverage.length;
    }

    public WeightedSample draws() {
        return draws;
    }

    /** The target's log density at a draw. */
    public double logTarget(int row) {
        return draws.logWeights()[row] + draws.logDensities()[row];
    }

    /** Log weights whose sum, times a function, estimates its integral under the target. */
    public double[] logWeights() {
        double[] logs = new double[size()];
        Arrays.setAll(logs, i -> logTarget(i) - logCoverage[i]);
        return logs;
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
        Arrays.setAll(logs, i -> logDensities[i] - logCoverage[i]);
        return logs;
    }
}
