package dev.croupier.method;

import dev.croupier.kernel.Reductions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One pass of weighted expectation-maximisation: how well some bumps fit a cloud, and the bumps that fit it better. */
final class EmStep {
    private static final int CHUNK = 512;
    private static final double LEAST_TAIL = 0.02;
    private static final double MOST_TAIL = 0.9;
    private static final double LEAST_WEIGHT = 1e-7;

    private final List<Bump> bumps;
    private final Cloud cloud;
    private final int dimension;
    private final Scatter[] spreads;
    private final double[] logDensities;
    private double logLikelihood;

    /** Passes over the cloud. Unless {@code full}, coordinates are fitted one by one. */
    EmStep(List<Bump> bumps, Cloud cloud, boolean full) {
        this.bumps = bumps;
        this.cloud = cloud;
        this.dimension = cloud.points().length;
        this.logDensities = new double[cloud.size()];
        this.spreads = new Scatter[bumps.size()];
        Arrays.setAll(spreads, k -> new Scatter(dimension, full));
        pass();
    }

    private void pass() {
        int count = bumps.size();
        int chunk = Math.min(CHUNK, cloud.size());
        double[][][] y = new double[count][dimension][chunk];
        double[][] squares = new double[count][chunk];
        double[][] shares = new double[2 * count][chunk];
        double[] logs = new double[chunk];
        double[] pull = new double[chunk];
        double[] scratch = new double[chunk];
        double[] logPeaks = logPeaks();
        for (int from = 0; from < cloud.size(); from += chunk) {
            int n = Math.min(chunk, cloud.size() - from);
            for (int k = 0; k < count; k++) {
                bumps.get(k).shape().standardise(cloud.points(), from, n, y[k], squares[k]);
                Falloff.NORMAL.logDensity(squares[k], dimension, logPeaks[2 * k], shares[2 * k], n);
                Falloff.STUDENT_2.logDensity(squares[k], dimension, logPeaks[2 * k + 1], shares[2 * k + 1], n);
            }
            Falloff.share(shares, logs, pull, n);
            System.arraycopy(logs, 0, logDensities, from, n);
            System.arraycopy(cloud.weights(), from, scratch, 0, n);
            logLikelihood += Reductions.dot(scratch, logs, n);
            System.arraycopy(cloud.weights(), from, logs, 0, n);
            for (int k = 0; k < count; k++) {
                weigh(logs, shares[2 * k], shares[2 * k + 1], squares[k], pull, n);
                spreads[k].add(y[k], shares[2 * k], Reductions.sum(shares[2 * k + 1], n), pull, scratch, n);
            }
        }
    }

    /**
     * Leaves the bump's weight at each point in {@code core}, its tail's in {@code tail}, and the pull on its shape.
     */
    private void weigh(double[] weights, double[] core, double[] tail, double[] squares, double[] pull, int n) {
        double numerator = 2.0 + dimension;
        for (int i = 0; i < n; i++) {
            double inCore = core[i] * weights[i];
            double inTail = tail[i] * weights[i];
            // A t explains a far point by a wide scale, and so lets it pull less.
            pull[i] = inCore + inTail * numerator / (2 + squares[i]);
            core[i] = inCore + inTail;
            tail[i] = inTail;
        }
    }

    private double[] logPeaks() {
        double total = bumps.stream().mapToDouble(Bump::weight).sum();
        double[] logPeaks = new double[2 * bumps.size()];
        for (int k = 0; k < bumps.size(); k++) {
            Bump bump = bumps.get(k);
            double weight = bump.weight() / total;
            logPeaks[2 * k] = StrictMath.log(weight * (1 - bump.tail())) + Falloff.NORMAL.logPeak(bump.shape());
            logPeaks[2 * k + 1] = StrictMath.log(weight * bump.tail()) + Falloff.STUDENT_2.logPeak(bump.shape());
        }
        return logPeaks;
    }

    List<Bump> bumps() {
        return bumps;
    }

    /** The cloud's mean log density under the bumps as they were. */
    double logLikelihood() {
        return logLikelihood;
    }

    /** Each point's log density under the bumps as they were. */
    double[] logDensities() {
        return logDensities;
    }

    /** How many points, in effect, bump k rests on. */
    double effectiveSize(int k) {
        return Math.min(spreads[k].effectiveSize(), Math.max(1, 4 * spreads[k].weight() * cloud.effectiveSize()));
    }

    /** The better bumps. Those that explain next to nothing are dropped. */
    List<Bump> improved() {
        List<Bump> better = new ArrayList<>();
        for (int k = 0; k < spreads.length; k++) {
            Scatter spread = spreads[k];
            if (spread.weight() > LEAST_WEIGHT) {
                Bump old = bumps.get(k);
                double size = effectiveSize(k);
                double tail = (size * spread.tailShare() + 10 * old.tail()) / (size + 10);
                better.add(new Bump(
                        old.shape().composedWith(spread.fit(size)),
                        spread.weight(),
                        Math.max(LEAST_TAIL, Math.min(MOST_TAIL, tail))));
            }
        }
        return better.isEmpty() ? bumps : better;
    }
}
