package dev.croupier.sampler;

import java.util.function.DoublePredicate;

/** Searches that count doubles, not distance, and so end within 64 steps at any scale. */
final class Doubles {
    private Doubles() {}

    /** The double with as many others between it and {@code a} as between it and {@code b}. */
    static double middle(double a, double b) {
        long i = rank(a);
        long j = rank(b);
        long mean = (i & j) + ((i ^ j) >> 1);
        return Math.copySign(Double.longBitsToDouble(Math.abs(mean)), mean);
    }

    /** The double nearest to {@code fails} at which a test holds, given that it changes once on the way. */
    static double boundary(double fails, double holds, DoublePredicate test) {
        double no = fails;
        double yes = holds;
        for (double x = middle(no, yes); x != no && x != yes; x = middle(no, yes)) {
            if (test.test(x)) {
                yes = x;
            } else {
                no = x;
            }
        }
        return yes;
    }

    /** The gap between doubles at whichever of {@code a} and {@code b} is farther from 0. */
    static double spacing(double a, double b) {
        return Math.ulp(Math.max(Math.abs(a), Math.abs(b)));
    }

    static double clamp(double x, double lower, double upper) {
        return Math.max(lower, Math.min(upper, x));
    }

    /** The number of entries of an ascending array that are at most {@code x}. */
    static int countUpTo(double[] sorted, double x) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int mid = (low + high) >>> 1;
            if (sorted[mid] <= x) {
                low = mid + 1;
            } else {
                high = mid;
            }
        }
        return low;
    }

    private static long rank(double x) {
        long magnitude = Double.doubleToRawLongBits(Math.abs(x));
        return x < 0 ? -magnitude : magnitude;
    }
}
