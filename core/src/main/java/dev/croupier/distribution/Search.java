package dev.croupier.distribution;

import java.util.function.DoublePredicate;
import java.util.function.LongPredicate;

/** The generalised inverse of a monotone test, by bisection: slow but certain. */
final class Search {
    private Search() {}

    /** The least double in [lower, upper] that passes, or {@code upper}. Halving by rank takes at most 64 steps. */
    static double leastDouble(DoublePredicate passes, double lower, double upper) {
        long found = bisect(rank -> passes.test(ofRank(rank)), rank(lower), rank(upper));
        return ofRank(found) + 0.0;
    }

    /** The least k in [lower, upper] that passes, or {@code upper}, striding outwards from {@code guess}. */
    static long leastLong(LongPredicate passes, long guess, long lower, long upper) {
        long low = lower;
        long high = upper;
        long k = Math.max(lower, Math.min(upper, guess));
        for (long stride = 1; low < high && k >= low && k <= high && stride > 0; stride *= 2) {
            if (k == upper || passes.test(k)) {
                high = k;
                k -= stride;
            } else {
                low = k + 1;
                k += stride;
            }
        }
        return bisect(passes, low, high);
    }

    static long bisect(LongPredicate passes, long lower, long upper) {
        long low = lower;
        long high = upper;
        while (low < high) {
            long middle = (low & high) + ((low ^ high) >> 1);
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }

    private static long rank(double x) {
        return flipNegative(Double.doubleToLongBits(x));
    }

    private static double ofRank(long rank) {
        return Double.longBitsToDouble(flipNegative(rank));
    }

    private static long flipNegative(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
