package dev.croupier.result;

import dev.croupier.internal.Internal;
import dev.croupier.internal.text.Digits;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** How independent runs of one estimator fared against the truth. Runs that claim no number have no error to count. */
public final class RepeatedRuns {
    private static final double LEVEL = 0.95;

    private final List<Estimate> estimates;
    private final double truth;
    private final double seconds;

    /** For Croupier's own use. */
    @Internal
    public RepeatedRuns(List<Estimate> estimates, double truth, double seconds) {
        this.estimates = List.copyOf(estimates);
        this.truth = truth;
        this.seconds = seconds;
    }

    /** Each run's final estimate. */
    public List<Estimate> getEstimates() {
        return estimates;
    }

    /** The value that the runs are held against. */
    public double getTruth() {
        return truth;
    }

    /** The mean error. */
    public double getBias() {
        return errors().average().orElse(Double.NaN);
    }

    /** The variance of the values from run to run. */
    public double getVariance() {
        double bias = getBias();
        return errors().map(error -> (error - bias) * (error - bias)).sum() / (double) (errors().count() - 1);
    }

    /** The root mean square error. */
    public double getRmsError() {
        return Math.sqrt(errors().map(error -> error * error).average().orElse(Double.NaN));
    }

    /** The share of runs whose 95% interval held the truth. */
    public double getCoverage() {
        return share(this::covers);
    }

    /** The share of runs that were not called reliable. */
    public double getFlagged() {
        return share(estimate -> !estimate.isReliable());
    }

    /** The share of runs that were called reliable, and whose 95% interval missed the truth. */
    public double getSilentMisses() {
        return share(estimate -> estimate.isReliable() && !covers(estimate));
    }

    /** The median 95% interval's half-width, over the one that would have held the truth in just 95% of these runs. */
    public double getWidthRatio() {
        DoubleStream widths = each(estimate -> estimate.interval(LEVEL).getHalfWidth());
        return quantile(widths, 0.5) / quantile(errors().map(Math::abs), LEVEL);
    }

    /** The mean number of evaluations in a run. */
    public double getEvaluations() {
        return each(estimate -> (double) estimate.getEvaluations()).average().orElseThrow();
    }

    /** The mean time that a run took on one thread. Alone among these figures, it is not set by the seed. */
    public double getSeconds() {
        return seconds;
    }

    /** Variance times evaluations: the smaller, the more efficient where the user's function takes the time. */
    public double getVarianceTimesEvaluations() {
        return getVariance() * getEvaluations();
    }

    /** Variance times seconds: the smaller, the more efficient on this machine. */
    public double getVarianceTimesSeconds() {
        return getVariance() * seconds;
    }

    private boolean covers(Estimate estimate) {
        return !Double.isNaN(estimate.getValue()) && estimate.interval(LEVEL).contains(truth);
    }

    private DoubleStream errors() {
        return each(estimate -> estimate.getValue() - truth).filter(error -> !Double.isNaN(error));
    }

    private DoubleStream each(ToDoubleFunction<Estimate> figure) {
        return estimates.stream().mapToDouble(figure);
    }

    private double share(Predicate<Estimate> condition) {
        return (double) estimates.stream().filter(condition).count() / estimates.size();
    }

    private static double quantile(DoubleStream values, double p) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(p * sorted.length) - 1];
    }

    @Override
    public String toString() {
        return estimates.size() + " runs: RMS error " + Digits.format(getRmsError(), getRmsError()) + ", coverage "
                + Digits.twoPlaces(getCoverage()) + ", flagged " + Digits.twoPlaces(getFlagged());
    }
}
