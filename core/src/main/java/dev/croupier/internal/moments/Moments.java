package dev.croupier.internal.moments;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.kernel.Scalars;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A mean and a variance. One that diverges is infinite; where the mean is ∞ − ∞, both are NaN. */
public record Moments(double mean, double variance) {
    public static final Moments UNDEFINED = new Moments(Double.NaN, Double.NaN);

    /** More counts than this are integrated over, like a continuous distribution's values. */
    private static final int MAX_SUMMED = 1 << 20;
    /** About the least tail that a user's quantile function, summing probabilities, can be sure to reach. */
    private static final double NEGLIGIBLE = 0x1p-44;

    public static Moments of(Distribution distribution, int coordinate) {
        if (distribution instanceof HasMoments known) {
            return known.moments(coordinate);
        }
        if (distribution instanceof ContinuousDistribution line) {
            return byQuadrature(line::quantile, line::inverseSurvival);
        }
        if (distribution instanceof DiscreteDistribution counts) {
            return ofCounts(counts);
        }
        throw new UnsupportedOperationException(
                "the moments of " + distribution + " are not known: estimate them, with Targets.of");
    }

    /** From a quantile function, and its counterpart for the upper tail. */
    public static Moments byQuadrature(DoubleUnaryOperator quantile, DoubleUnaryOperator inverseSurvival) {
        double median = quantile.applyAsDouble(0.5);
        TailIntegral below = new TailIntegral(p -> median - quantile.applyAsDouble(p));
        TailIntegral above = new TailIntegral(p -> inverseSurvival.applyAsDouble(p) - median);
        double offset = above.moment(1) - below.moment(1);
        double variance =
                Double.isFinite(offset) ? above.moment(2) + below.moment(2) - offset * offset : offset * offset;
        return new Moments(median + offset, variance);
    }

    private static Moments ofCounts(DiscreteDistribution counts) {
        Support range = counts.getSupport();
        boolean few = range.getUpper() - range.getLower() < MAX_SUMMED;
        long first = few ? (long) range.getLower() : counts.quantile(NEGLIGIBLE);
        long last = few ? (long) range.getUpper() : counts.inverseSurvival(NEGLIGIBLE);
        if ((double) last - (double) first >= MAX_SUMMED) {
            return byQuadrature(p -> unsaturated(counts.quantile(p)), p -> unsaturated(counts.inverseSurvival(p)));
        }
        double[] weights = new double[(int) (last - first + 1)];
        Arrays.setAll(weights, k -> Scalars.exp(counts.logDensity(first + k)));
        Moments[] atoms = new Moments[weights.length];
        Arrays.setAll(atoms, k -> new Moments(k, 0));
        return ofMixture(weights, atoms).affine((double) first, 1);
    }

    private static double unsaturated(long k) {
        return k == Long.MAX_VALUE || k == Long.MIN_VALUE ? Double.NaN : (double) k;
    }

    /** By the law of total variance. The weights need not sum to 1. */
    public static Moments ofMixture(double[] weights, Moments[] parts) {
        double total = 0;
        double sum = 0;
        for (int k = 0; k < parts.length; k++) {
            total += weights[k];
            sum += weights[k] * parts[k].mean;
        }
        double mean = sum / total;
        double squares = 0;
        for (int k = 0; k < parts.length; k++) {
            double offset = parts[k].mean - mean;
            squares += weights[k] * (parts[k].variance + offset * offset);
        }
        return new Moments(mean, Double.isFinite(mean) ? squares / total : Math.abs(mean));
    }

    /** Those of a standard Student's t. */
    public static Moments ofStudent(double df) {
        return df > 1 ? new Moments(0, df > 2 ? df / (df - 2) : Double.POSITIVE_INFINITY) : UNDEFINED;
    }

    /** Those of {@code shift + scale * X}. */
    public Moments affine(double shift, double scale) {
        return scale == 0 ? new Moments(shift, 0) : new Moments(shift + scale * mean, scale * (scale * variance));
    }
}
