package dev.croupier.internal.filter;

import java.util.Arrays;

/**
 * Our own diagnostic: δ, the smoothed mean of one coordinate at a past time less its mean among the particles of that
 * time, in their sd. A shift of δ multiplies the ESS of normal particles by exp(−δ²), which the genealogy shows only if
 * some particle happened to lie far out.
 *
 * <p>δ comes from a linear smoother, updated at each resampling for several past times: δ += g ρ (weighted mean −
 * unweighted mean) / sd, then g ×= ρ √(weighted variance / unweighted variance), where ρ is the correlation of a
 * particle with its parent and the gain g starts at 1.
 */
final class SmoothedMeanShift {
    private static final int LAGS = 12;
    private static final int MAX_PAIRS = 128;
    private static final int MAX_SAMPLED = 1024;
    /** A new past time is tracked once the gain of the latest has fallen below this. */
    private static final double NEW_LAG_GAIN = 0.85;

    /** Below this gain, new observations hardly affect a past time, and its shift is ignored. */
    private static final double MIN_GAIN = 0.25;

    // δ and g for each past time.
    private final double[] shifts = new double[LAGS];
    private final double[] gains = new double[LAGS];
    private double largest;
    private int latest;
    private double autocorrelation = 1;

    /**
     * Takes in particles that are about to be resampled.
     *
     * @param parents from the resampling before
     * @param mean of the values under their weights, like {@code variance}
     */
    void follow(double[] values, int[] parents, double mean, double variance) {
        int stride = (values.length + MAX_SAMPLED - 1) / MAX_SAMPLED;
        double count = Math.ceil((double) values.length / stride);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < values.length; i += stride) {
            sum += mean - values[i];
            squares += (mean - values[i]) * (mean - values[i]);
        }
        double shift = sum / count;
        double unweighted = squares / count - shift * shift;
        largest = 0;
        if (!(unweighted > 0 && unweighted < Double.POSITIVE_INFINITY)) {
            Arrays.fill(gains, 0);
            return;
        }
        estimateAutocorrelation(values, parents, unweighted);
        double standardised = autocorrelation * shift / Math.sqrt(unweighted);
        double gain = autocorrelation * Math.sqrt(Math.min(1, variance / unweighted));
        for (int m = 0; m < LAGS; m++) {
            shifts[m] += gains[m] * standardised;
            largest = gains[m] > MIN_GAIN ? Math.max(largest, Math.abs(shifts[m])) : largest;
            gains[m] *= gain;
        }
        if (gains[latest] < NEW_LAG_GAIN) {
            latest = (latest + 1) % LAGS;
            shifts[latest] = 0;
            gains[latest] = 1;
        }
    }

    /** The largest |δ| among the past times that new observations still affect. */
    double largest() {
        return largest;
    }

    /** Estimates ρ from pairs of siblings, for which E(x − x′)² = 2 (1 − ρ²) variance. */
    private void estimateAutocorrelation(double[] values, int[] parents, double variance) {
        double squares = 0;
        int pairs = 0;
        for (int i = 1, stride = 1 + values.length / (2 * MAX_PAIRS); i < values.length; i += stride) {
            int siblings = parents[i] == parents[i - 1] ? 1 : 0;
            double gap = values[i] - values[i - 1];
            squares += siblings * gap * gap;
            pairs += siblings;
        }
        if (pairs > 0) {
            autocorrelation = Math.sqrt(Math.max(0, 1 - squares / (2 * pairs * variance)));
        }
    }
}
