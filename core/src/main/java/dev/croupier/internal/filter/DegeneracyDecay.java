package dev.croupier.internal.filter;

import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Follows a filter until it has forgotten a collapse. The particles may then all be wrong together, so their spread
 * cannot show it. But an error fades as fast as the state loses its correlation with its own past, which they do show.
 */
final class DegeneracyDecay {
    private static final int MAX_SAMPLED = 512;
    /** A correlation below this is counted, and measuring begins afresh before noise swamps it. */
    private static final double FADED = 0.5;

    /** The error that can be ignored beside the usual one. */
    private final double negligible;
    /** How far out the particles may all be, in standard deviations of the state. */
    private double error;
    /** The states when measuring began; null until a recovery needs them. */
    private double[][] marked;
    /** Each particle's ancestor among those. */
    private int[] origins;

    private boolean measuring;

    DegeneracyDecay(int particles) {
        negligible = 1.5 / Math.sqrt(particles);
    }

    boolean isPending() {
        return error > 0;
    }

    double error() {
        return error;
    }

    /** Starts again from an error of this size, unless a larger one has yet to fade. Returns whether it did. */
    boolean begin(double size) {
        if (size < error) {
            return false;
        }
        error = size;
        measuring = false;
        return true;
    }

    void descend(int[] parents) {
        if (measuring) {
            int[] before = origins.clone();
            Arrays.setAll(origins, i -> before[parents[i]]);
        }
    }

    /** Takes in a step. Only the coordinates that have ever {@code varied} have anything to forget. */
    void follow(Generation now, WeightedSums sums, boolean[] varied) {
        if (measuring) {
            double correlation = correlation(now, sums, varied);
            if (correlation > FADED) {
                return;
            }
            double noise = 1 / Math.sqrt(Math.min(MAX_SAMPLED, sums.effectiveSize()));
            error *= Math.max(correlation, noise);
            error = error > negligible ? error : 0;
        }
        measuring = isPending();
        if (measuring) {
            if (marked == null) {
                marked = new double[now.states.length][now.size];
                origins = new int[now.size];
            }
            for (int j = 0; j < marked.length; j++) {
                System.arraycopy(now.states[j], 0, marked[j], 0, now.size);
            }
            Arrays.setAll(origins, i -> i);
        }
    }

    /** The largest correlation of a coordinate now with a coordinate then; 1 if one has lost all its variety. */
    private double correlation(Generation now, WeightedSums sums, boolean[] varied) {
        int[] sample = new int[Math.min(MAX_SAMPLED, now.size)];
        sums.choose(0.5, sample);
        double[][] present = new double[marked.length][sample.length];
        double[][] past = new double[marked.length][sample.length];
        for (int j = 0; j < marked.length; j++) {
            for (int i = 0; varied[j] && i < sample.length; i++) {
                present[j][i] = now.states[j][sample[i]];
                past[j][i] = marked[j][origins[sample[i]]];
            }
            standardise(present[j]);
            standardise(past[j]);
            if (varied[j] && !now.varies(j)) {
                measuring = false;
                return 1;
            }
        }
        double largest = 0;
        for (double[] x : present) {
            for (double[] y : past) {
                largest = Math.max(largest, Math.abs(Vectors.dot(x, y)));
            }
        }
        return largest;
    }

    /** Centres the values and scales them to length 1, unless they are all the same. */
    private static void standardise(double[] x) {
        double origin = x[0];
        double offset = 0;
        for (double value : x) {
            offset += (value - origin) / x.length;
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = x[i] - origin - offset;
        }
        double length = Math.sqrt(Vectors.dot(x, x));
        for (int i = 0; length > 0 && i < x.length; i++) {
            x[i] /= length;
        }
    }
}
