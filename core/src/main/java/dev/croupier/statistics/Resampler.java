package dev.croupier.statistics;

import dev.croupier.kernel.Reductions;

/** Chooses indices in proportion to weights, of which one at least is positive. A zero weight is never chosen. */
public final class Resampler {
    private Resampler() {}

    /** Fills {@code chosen[0..n)}, ascending, by n evenly spaced marks, the first {@code u} of a space along. */
    public static void systematic(double[] weights, int size, double u, int[] chosen, int n) {
        double space = Reductions.sum(weights, size) / n;
        int last = size - 1;
        while (weights[last] == 0) {
            last--;
        }
        int index = 0;
        double passed = weights[0];
        for (int i = 0; i < n; i++) {
            double mark = (i + u) * space;
            while (passed <= mark && index < last) {
                passed += weights[++index];
            }
            chosen[i] = index;
        }
    }
}
