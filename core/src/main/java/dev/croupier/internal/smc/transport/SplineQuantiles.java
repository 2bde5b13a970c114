package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;

/**
 * Values that are linear in the score between knots, so that two knots make a normal. Past an end knot at z₀ the value
 * goes on by slope·(exp((z² − z₀²)/2) − 1)/z₀, which gives the tail of a Cauchy and so bounds most targets' weights.
 */
final class SplineQuantiles implements Quantiles {
    private static final long serialVersionUID = 1L;

    /** The share of all draws that have some coordinate in a normal's heavy tails. */
    private static final double IN_TAILS = 0.04;

    private final double[] scores;
    private final double[] values;
    private final double[] slopes;
    private final double[] logSlopes;

    /** Both ascend strictly, and the end scores lie either side of 0. */
    SplineQuantiles(double[] scores, double[] values) {
        this.scores = scores;
        this.values = values;
        slopes = new double[scores.length - 1];
        logSlopes = new double[slopes.length];
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = (values[k + 1] - values[k]) / (scores[k + 1] - scores[k]);
            logSlopes[k] = Scalars.log(slopes[k]) + Numerics.LOG_ROOT_2PI;
        }
    }

    /** A normal, as far out as suits one coordinate of that many. */
    static SplineQuantiles normal(double mean, double sd, int dimension) {
        return normalWithin(mean, sd, -Scalars.normalQuantile(IN_TAILS / 2 / Math.max(4, dimension)));
    }

    static SplineQuantiles normalWithin(double mean, double sd, double reach) {
        return new SplineQuantiles(new double[] {-reach, reach}, new double[] {mean - reach * sd, mean + reach * sd});
    }

    @Override
    public double value(double z, double[] logDensities, int j) {
        int last = slopes.length;
        if (z >= scores[0] && z <= scores[last]) {
            int k = Quantiles.segment(scores, z);
            logDensities[j] = -0.5 * z * z - logSlopes[k];
            return values[k] + slopes[k] * (z - scores[k]);
        }
        int end = z < 0 ? 0 : last;
        double growth = 0.5 * (z * z - scores[end] * scores[end]);
        logDensities[j] = inTail(z, end, growth);
        return values[end] + slopes[Math.min(end, last - 1)] * (Scalars.exp(growth) - 1) / scores[end];
    }

    @Override
    public double score(double value, double[] logDensities, int j) {
        int last = slopes.length;
        if (value >= values[0] && value <= values[last]) {
            int k = Quantiles.segment(values, value);
            double z = scores[k] + (value - values[k]) / slopes[k];
            logDensities[j] = -0.5 * z * z - logSlopes[k];
            return z;
        }
        int end = value < values[0] ? 0 : last;
        double growth = Scalars.log(1 + (value - values[end]) * scores[end] / slopes[Math.min(end, last - 1)]);
        double z = Math.copySign(Math.sqrt(scores[end] * scores[end] + 2 * growth), scores[end]);
        logDensities[j] = inTail(z, end, growth);
        return z;
    }

    private double inTail(double z, int end, double growth) {
        return -0.5 * z * z - logSlopes[Math.min(end, slopes.length - 1)] - Scalars.log(z / scores[end]) - growth;
    }

    @Override
    public Quantiles widened(double factor) {
        return new SplineQuantiles(Vectors.times(1 / factor, scores), values);
    }

    @Override
    public int parameters() {
        return 2 * slopes.length;
    }

    @Override
    public void write(Writer out) {
        out.flag(false).reals(scores).reals(values);
    }
}
