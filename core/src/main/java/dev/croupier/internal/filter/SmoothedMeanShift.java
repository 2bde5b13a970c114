package dev.croupier.internal.filter;

import java.util.Arrays;

/**
 * How far later observations have pulled one coordinate's past values, in standard deviations of the particles that
 * stood for them. A pull of δ leaves only about exp(−δ²) of those particles of any use. Their descendants' spread shows
 * that only when one of them was lucky enough to lie far out; this shows it either way. It is a linear smoother, run
 * from one resampling to the next.
 */
final class SmoothedMeanShift {
    private static final int MARKS = 12;
    private static final int MAX_PAIRS = 128;
    private static final int MAX_SAMPLED = 1024;
    /** A new past time is marked when the latest has less than this to do with the present. */
    private static final double APART = 0.85;

    // For each marked time: the pull so far, and how much of a pull on the present would reach it.
    private final double[] pulls = new double[MARKS];
    private final double[] reaches = new double[MARKS];
    private double largest;
    private int latest;
    private double persistence = 1;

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
            Arrays.fill(reaches, 0);
            return;
        }
        measurePersistence(values, parents, unweighted);
        double pull = persistence * shift / Math.sqrt(unweighted);
        double fading = persistence * Math.sqrt(Math.min(1, variance / unweighted));
        for (int m = 0; m < MARKS; m++) {
            pulls[m] += reaches[m] * pull;
            largest = reaches[m] > 0.25 ? Math.max(largest, Math.abs(pulls[m])) : largest;
            reaches[m] *= fading;
        }
        if (reaches[latest] < APART) {
            latest = (latest + 1) % MARKS;
            pulls[latest] = 0;
            reaches[latest] = 1;
        }
    }

    /** The largest pull that was still under way at the latest resampling. */
    double largest() {
        return largest;
    }

    /** The correlation of a value with its parent's state, from how far siblings have moved apart. */
    private void measurePersistence(double[] values, int[] parents, double variance) {
        double squares = 0;
        int pairs = 0;
        for (int i = 1, stride = 1 + values.length / (2 * MAX_PAIRS); i < values.length; i += stride) {
            int siblings = parents[i] == parents[i - 1] ? 1 : 0;
            double gap = values[i] - values[i - 1];
            squares += siblings * gap * gap;
            pairs += siblings;
        }
        if (pairs > 0) {
            persistence = Math.sqrt(Math.max(0, 1 - squares / (2 * pairs * variance)));
        }
    }
}
