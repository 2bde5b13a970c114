package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.proposal.LogSums;
import dev.croupier.internal.proposal.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One step of importance-weighted EM (Cappé, Douc, Guillin, Marin and Robert, 2008). Point i gives component k the
 * weight wᵢ·πₖqₖ(zᵢ)/q(zᵢ); in a t's part, it counts towards mean and covariance (ν + d)/(ν + |y|²) times.
 */
final class EmStep {
    private static final int CHUNK = 512;
    private static final double MIN_TAIL = 0.02;
    private static final double MAX_TAIL = 0.9;
    private static final double MIN_WEIGHT = 1e-7;

    private final List<MixtureComponent> components;
    private final WeightedPoints sample;
    private final int dimension;
    private final ShrinkageCovariance[] spreads;
    private final double[] logDensities;
    private double logLikelihood;

    /** Passes over the sample. Unless {@code full}, coordinates are fitted one by one. */
    EmStep(List<MixtureComponent> components, WeightedPoints sample, boolean full) {
        this.components = components;
        this.sample = sample;
        this.dimension = sample.points().length;
        this.logDensities = new double[sample.size()];
        this.spreads = new ShrinkageCovariance[components.size()];
        Arrays.setAll(spreads, k -> new ShrinkageCovariance(dimension, full));
        pass();
    }

    private void pass() {
        int count = components.size();
        int chunk = Math.min(CHUNK, sample.size());
        double[][][] y = new double[count][dimension][chunk];
        double[][] squares = new double[count][chunk];
        double[][] shares = new double[2 * count][chunk];
        double[] logs = new double[chunk];
        double[] pull = new double[chunk];
        double[] scratch = new double[chunk];
        double[] logPeaks = logPeaks();
        for (int from = 0; from < sample.size(); from += chunk) {
            int n = Math.min(chunk, sample.size() - from);
            for (int k = 0; k < count; k++) {
                components.get(k).shape().standardise(sample.points(), from, n, y[k], squares[k]);
                EllipticalFamily.NORMAL.logDensity(squares[k], dimension, logPeaks[2 * k], shares[2 * k], n);
                EllipticalFamily.STUDENT_2.logDensity(squares[k], dimension, logPeaks[2 * k + 1], shares[2 * k + 1], n);
            }
            LogSums.softmax(shares, logs, pull, n);
            System.arraycopy(logs, 0, logDensities, from, n);
            System.arraycopy(sample.weights(), from, scratch, 0, n);
            logLikelihood += Reductions.dot(scratch, logs, n);
            System.arraycopy(sample.weights(), from, logs, 0, n);
            for (int k = 0; k < count; k++) {
                weigh(logs, shares[2 * k], shares[2 * k + 1], squares[k], pull, n);
                spreads[k].add(y[k], shares[2 * k], Reductions.sum(shares[2 * k + 1], n), pull, scratch, n);
            }
        }
    }

    /**
     * Leaves the component's weight at each point in {@code core}, its tail's in {@code tail}, and the pull on its
     * shape.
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
        double total = components.stream().mapToDouble(MixtureComponent::weight).sum();
        double[] logPeaks = new double[2 * components.size()];
        for (int k = 0; k < components.size(); k++) {
            MixtureComponent component = components.get(k);
            double weight = component.weight() / total;
            logPeaks[2 * k] = StrictMath.log(weight * (1 - component.tail()))
                    + EllipticalFamily.NORMAL.logPeak(component.shape());
            logPeaks[2 * k + 1] =
                    StrictMath.log(weight * component.tail()) + EllipticalFamily.STUDENT_2.logPeak(component.shape());
        }
        return logPeaks;
    }

    List<MixtureComponent> components() {
        return components;
    }

    /** The sample's mean log density under the components as they were. */
    double logLikelihood() {
        return logLikelihood;
    }

    /** Each point's log density under the components as they were. */
    double[] logDensities() {
        return logDensities;
    }

    /** How many points, in effect, component k rests on. */
    double ess(int k) {
        return Math.min(spreads[k].ess(), Math.max(1, 4 * spreads[k].weight() * sample.ess()));
    }

    /** The better components. Those that explain next to nothing are dropped. */
    List<MixtureComponent> improved() {
        List<MixtureComponent> better = new ArrayList<>();
        for (int k = 0; k < spreads.length; k++) {
            ShrinkageCovariance spread = spreads[k];
            if (spread.weight() > MIN_WEIGHT) {
                MixtureComponent old = components.get(k);
                double size = ess(k);
                double tail = (size * spread.tailShare() + 10 * old.tail()) / (size + 10);
                better.add(new MixtureComponent(
                        old.shape().composedWith(spread.fit(size)),
                        spread.weight(),
                        Math.max(MIN_TAIL, Math.min(MAX_TAIL, tail))));
            }
        }
        return better.isEmpty() ? components : better;
    }
}
