package dev.croupier.internal.kernel;

import java.util.function.DoublePredicate;
import java.util.function.LongPredicate;

/** Selection, and bisection, which counts doubles and not distance, and so ends within 64 steps at any scale. */
public final class Search {
    private Search() {}

    /** The least double in [lower, upper] that passes, or {@code upper}. */
    public static double leastDouble(DoublePredicate passes, double lower, double upper) {
        return (passes.test(lower) ? lower : boundary(lower, upper, passes)) + 0.0;
    }

    /** The least k in [lower, upper] that passes, or {@code upper}, striding outwards from {@code guess}. */
    public static long leastLong(LongPredicate passes, long guess, long lower, long upper) {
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

    public static long bisect(LongPredicate passes, long lower, long upper) {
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

    /** The double nearest to {@code fails} at which a test holds, given that it changes once on the way. */
    public static double boundary(double fails, double holds, DoublePredicate test) {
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

    /** The double with as many others between it and {@code a} as between it and {@code b}. */
    public static double middle(double a, double b) {
        long i = rank(a);
        long j = rank(b);
        long mean = (i & j) + ((i ^ j) >> 1);
        return Math.copySign(Double.longBitsToDouble(Math.abs(mean)), mean);
    }

    /** The number of entries of an ascending array that are at most {@code x}. */
    public static int countUpTo(double[] sorted, double x) {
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

    /** Puts at {@code rank}, and returns, the entry that belongs there, with no smaller one after it: quickselect. */
    public static double select(double[] x, int n, int rank) {
        int from = 0;
        int to = n;
        while (to - from > 1) {
            double pivot = x[(from + to) >>> 1];
            int equal = partition(x, from, to, pivot);
            if (rank < equal) {
                to = equal;
            } else {
                from = partition(x, equal, to, Math.nextUp(pivot));
                if (rank < from || from == equal) {
                    break;
                }
            }
        }
        return x[rank];
    }

    /** Moves the entries below {@code pivot} to the front and returns where the others start. */
    private static int partition(double[] x, int from, int to, double pivot) {
        int split = from;
        for (int i = from; i < to; i++) {
            double entry = x[i];
            x[i] = x[split];
            x[split] = entry;
            split += entry < pivot ? 1 : 0;
        }
        return split;
    }
}
