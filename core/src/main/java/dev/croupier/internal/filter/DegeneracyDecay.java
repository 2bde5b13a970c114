package dev.croupier.internal.filter;

import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Our own heuristic for the error that a collapse of the weights leaves behind. All the particles may then be wrong
 * together, so their variance cannot show it. The error is taken to decay like the state's autocorrelation, which is
 * measured between the particles and their ancestors.
 */
final class DegeneracyDecay {
    private static final int MAX_SAMPLED = 512;
    /** Once the correlation is below this, the error is multiplied by it and a new measurement begins. */
    private static final double RESTART_CORRELATION = 0.5;

    /** The error that can be ignored beside the usual one. */
    private final double negligible;
    /** The error common to all particles, in standard deviations of the state. */
    private double error;
    /** The states when the measurement began; null until first needed. */
    private double[][] reference;
    /** Each particle's ancestor among those. */
    private int[] ancestors;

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

    void followResampling(int[] parents) {
        if (measuring) {
            int[] before = ancestors.clone();
            Arrays.setAll(ancestors, i -> before[parents[i]]);
        }
    }

    /** Takes in a step. Only the coordinates that have ever {@code varied} have anything to forget. */
    void follow(Generation now, WeightedSums sums, boolean[] varied) {
        if (measuring) {
            double correlation = correlation(now, sums, varied);
            if (correlation > RESTART_CORRELATION) {
                return;
            }
            double noise = 1 / Math.sqrt(Math.min(MAX_SAMPLED, sums.effectiveSize()));
            error *= Math.max(correlation, noise);
            error = error > negligible ? error : 0;
        }
        measuring = isPending();
        if (measuring) {
            if (reference == null) {
                reference = new double[now.states.length][now.size];
                ancestors = new int[now.size];
            }
            for (int j = 0; j < reference.length; j++) {
                System.arraycopy(now.states[j], 0, reference[j], 0, now.size);
            }
            Arrays.setAll(ancestors, i -> i);
        }
    }

    /** The largest correlation of a coordinate with one of its ancestor; 1 if a coordinate has become constant. */
    private double correlation(Generation now, WeightedSums sums, boolean[] varied) {
        int[] sample = new int[Math.min(MAX_SAMPLED, now.size)];
        sums.choose(0.5, sample);
        double[][] present = new double[reference.length][sample.length];
        double[][] past = new double[reference.length][sample.length];
        for (int j = 0; j < reference.length; j++) {
            for (int i = 0; varied[j] && i < sample.length; i++) {
                present[j][i] = now.states[j][sample[i]];
                past[j][i] = reference[j][ancestors[sample[i]]];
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
