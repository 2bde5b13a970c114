package dev.croupier.internal.kernel;

/**
 * The least and largest entries of a column, without the Vector API. C2 will not vectorise a running maximum held in
 * one variable, but does vectorise one that is written to a column and read back a stride later.
 */
final class PlainExtremes {
    /** Far enough for a store to be done by the time it is read. */
    private static final int STRIDE = 64;

    /** Shorter columns are done sooner by comparing. */
    private static final int MIN_LENGTH = 4 * STRIDE;

    /** Longer ones would need too much scratch space. */
    private static final int MAX_LENGTH = 1 << 13;

    private PlainExtremes() {}

    static boolean suits(int n) {
        return n >= MIN_LENGTH && n <= MAX_LENGTH;
    }

    /** The largest entry; NaN if any is. */
    static double max(double[] x, int n) {
        PlainColumns columns = PlainColumns.borrow();
        double[] most = columns.spare(0, n + STRIDE);
        System.arraycopy(x, 0, most, 0, STRIDE);
        for (int i = 0; i < n; i++) {
            most[i + STRIDE] = Math.max(most[i], x[i]);
        }
        double max = largestOfStride(most, n);
        columns.giveBack();
        return max;
    }

    /** Writes the least and the largest entry to {@code out[1]} and {@code out[2]}. */
    static void range(double[] x, int n, double[] out) {
        PlainColumns columns = PlainColumns.borrow();
        double[] least = columns.spare(0, n + STRIDE);
        double[] most = columns.spare(1, n + STRIDE);
        System.arraycopy(x, 0, least, 0, STRIDE);
        System.arraycopy(x, 0, most, 0, STRIDE);
        for (int i = 0; i < n; i++) {
            double value = x[i];
            least[i + STRIDE] = Math.min(least[i], value);
            most[i + STRIDE] = Math.max(most[i], value);
        }
        out[1] = leastOfStride(least, n);
        out[2] = largestOfStride(most, n);
        columns.giveBack();
    }

    private static double leastOfStride(double[] x, int from) {
        double least = x[from];
        for (int i = from; i < from + STRIDE; i++) {
            if (x[i] < least) {
                least = x[i];
            }
        }
        return least;
    }

    private static double largestOfStride(double[] x, int from) {
        double most = x[from];
        for (int i = from; i < from + STRIDE; i++) {
            if (!(x[i] <= most)) {
                most = Math.max(most, x[i]);
            }
        }
        return most;
    }
}
