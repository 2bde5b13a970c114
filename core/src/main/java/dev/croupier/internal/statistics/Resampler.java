package dev.croupier.internal.statistics;

import dev.croupier.internal.kernel.Reductions;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * Chooses indices in proportion to weights, of which one at least is positive. A zero weight is never chosen. Each
 * scheme lays the weights end to end and drops n marks on them, so it fills {@code chosen[0..n)} in ascending order.
 */
public final class Resampler {
    private static final double BELOW_ONE = Math.nextDown(1.0);

    private Resampler() {}

    /** By evenly spaced marks, the first {@code u} of a space along. */
    public static void systematic(double[] weights, int size, double u, int[] chosen, int n) {
        double total = Reductions.sum(weights, size);
        double lift = lift(total);
        systematic(weights, size, new double[] {lift}, size, total * lift, u, chosen, n);
    }

    /** The same for weights in blocks, each of which has yet to be multiplied by its factor to make up the total. */
    public static void systematic(
            double[] weights, int size, double[] factors, int block, double total, double u, int[] chosen, int n) {
        int last = size - 1;
        while (weights[last] * factors[last / block] == 0) {
            last--;
        }
        Arrays.fill(chosen, 0, n, 0);
        double passed = 0;
        for (int from = 0; from < last; from += block) {
            int to = Math.min(last, from + block);
            passed = mark(weights, from, to, factors[from / block], passed, n / total, 1 - u, chosen, n);
        }
        spread(chosen, n);
    }

    private static double mark(
            double[] weights,
            int from,
            int to,
            double factor,
            double before,
            double scale,
            double shift,
            int[] chosen,
            int n) {
        double offset = Math.min(shift, BELOW_ONE);
        double passed = before;
        for (int i = from; i < to; i++) {
            passed += weights[i] * factor;
            int marks = (int) (passed * scale + offset);
            if (marks < n) {
                chosen[marks] = i + 1;
            }
        }
        return passed;
    }

    /** By one uniform mark in each of n equal spaces. {@code scratch} has room for n values. */
    public static void stratified(
            double[] weights, int size, RandomStream random, double[] scratch, int[] chosen, int n) {
        double total = Reductions.sum(weights, size);
        double lift = lift(total);
        double scale = n / (total * lift);
        random.fillUniform(scratch, 0, n);
        Arrays.fill(chosen, 0, n, 0);
        double passed = 0;
        for (int i = 0, last = n == 0 ? 0 : lastPositive(weights, size); i < last; i++) {
            passed += weights[i] * lift;
            double position = passed * scale;
            int space = Math.min((int) position, n - 1);
            int marks = space + (int) (position - space + scratch[space]);
            if (marks < n) {
                chosen[marks] = i + 1;
            }
        }
        spread(chosen, n);
    }

    /** By independent uniform marks, which exponential gaps give ready sorted. {@code scratch} has room for n. */
    public static void multinomial(
            double[] weights, int size, RandomStream random, double[] scratch, int[] chosen, int n) {
        double total = Reductions.sum(weights, size);
        double lift = lift(total);
        random.fillExponential(scratch, 0, n);
        double scale = total * lift / (Reductions.sum(scratch, n) + random.nextExponential());
        int last = lastPositive(weights, size);
        int index = 0;
        double passed = weights[0] * lift;
        double gaps = 0;
        for (int i = 0; i < n; i++) {
            gaps += scratch[i];
            while (passed <= gaps * scale && index < last) {
                passed += weights[++index] * lift;
            }
            chosen[i] = index;
        }
    }

    /** A power of two that brings the total near 1, so that dividing by it cannot overflow. */
    private static double lift(double total) {
        return Math.scalb(1.0, -Math.getExponent(total));
    }

    /** This index takes every mark that is left, however the sums have rounded. */
    private static int lastPositive(double[] weights, int size) {
        int last = size - 1;
        while (weights[last] == 0) {
            last--;
        }
        return last;
    }

    /**
     * Each index has been written at its first mark only, and this carries it to the rest. Two passes beat one whose
     * inner loop has an unpredictable length.
     */
    private static void spread(int[] chosen, int n) {
        int index = 0;
        for (int i = 0; i < n; i++) {
            index = Math.max(index, chosen[i]);
            chosen[i] = index;
        }
    }
}
