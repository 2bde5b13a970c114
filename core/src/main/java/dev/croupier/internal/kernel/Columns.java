package dev.croupier.internal.kernel;

import java.util.Arrays;

/**
 * Element-wise functions of the first {@code n} entries of a column. The output may be the input. {@link Scalars} gives
 * the same bits, and states the accuracy.
 */
public final class Columns {
    /** Fewer values than this are done sooner one at a time. */
    private static final int MIN_STRETCH = 64;

    // Not method references, which would load the vector class at once.
    private static final VectorGate EXP = new VectorGate((x, out, n) -> VectorColumns.exp(x, 0, out, n));
    private static final VectorGate LOG = new VectorGate((x, out, n) -> VectorColumns.log(x, out, n));
    private static final VectorGate QUANTILE = new VectorGate((x, out, n) -> VectorColumns.normalQuantile(x, out, n));
    private static final VectorGate CDF = new VectorGate((x, out, n) -> VectorColumns.normalCdf(x, out, n));

    private Columns() {}

    /** {@code out = exp(x - shift)}; exactly 1 where {@code x == shift}. */
    public static void exp(double[] x, double shift, double[] out, int n) {
        int done = EXP.admits(n) ? VectorColumns.exp(x, shift, out, n) : 0;
        if (n - done >= MIN_STRETCH) {
            PlainExp.exp(x, shift, out, done, n);
            return;
        }
        for (int i = done; i < n; i++) {
            out[i] = Scalars.exp(x[i] - shift);
        }
    }

    /** {@code out = log(x)}. */
    public static void log(double[] x, double[] out, int n) {
        int done = LOG.admits(n) ? VectorColumns.log(x, out, n) : 0;
        for (; n - done >= MIN_STRETCH; done += stretch(done, n)) {
            PlainColumns plain = PlainColumns.borrow();
            plain.log(x, out, done, stretch(done, n));
            plain.giveBack();
        }
        for (int i = done; i < n; i++) {
            out[i] = Scalars.log(x[i]);
        }
    }

    /** The standard normal quantile of each {@code u} in [0, 1]. */
    public static void normalQuantile(double[] u, double[] out, int n) {
        int done = QUANTILE.admits(n) ? VectorColumns.normalQuantile(u, out, n) : 0;
        for (; n - done >= MIN_STRETCH; done += stretch(done, n)) {
            PlainColumns plain = PlainColumns.borrow();
            plain.normalQuantile(u, out, done, stretch(done, n));
            plain.giveBack();
        }
        for (int i = done; i < n; i++) {
            out[i] = Scalars.normalQuantile(u[i]);
        }
    }

    /** The standard normal CDF of each {@code z}, with small relative error far into the lower tail. */
    public static void normalCdf(double[] z, double[] out, int n) {
        int done = CDF.admits(n) ? VectorColumns.normalCdf(z, out, n) : 0;
        for (; n - done >= MIN_STRETCH; done += stretch(done, n)) {
            PlainColumns plain = PlainColumns.borrow();
            plain.normalCdf(z, out, done, stretch(done, n));
            plain.giveBack();
        }
        for (int i = done; i < n; i++) {
            out[i] = Scalars.normalCdf(z[i]);
        }
    }

    /** {@code out = x * y}. */
    public static void multiply(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] * y[i];
        }
    }

    /** Moves each entry to the nearest point of a range. */
    public static void clamp(double[] x, double least, double most, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = Math.min(most, Math.max(least, x[i]));
        }
    }

    /**
     * For each row, writes the log of the sum of the terms' exponentials to {@code logSum}. Each term is left as its
     * exponential over the row's largest, and {@code sum} as the log of what those add up to.
     */
    public static void logSumExp(double[][] terms, double[] logSum, double[] sum, int n) {
        double[] top = logSum;
        Arrays.fill(top, 0, n, -Double.MAX_VALUE);
        for (double[] term : terms) {
            for (int i = 0; i < n; i++) {
                top[i] = Math.max(top[i], term[i]);
            }
        }
        // A finite top lets gaps and poles through the subtraction as infinities.
        clamp(top, -Double.MAX_VALUE, Double.MAX_VALUE, n);
        Arrays.fill(sum, 0, n, 0);
        for (double[] term : terms) {
            for (int i = 0; i < n; i++) {
                term[i] -= top[i];
            }
            exp(term, 0, term, n);
            for (int i = 0; i < n; i++) {
                sum[i] += term[i];
            }
        }
        log(sum, sum, n);
        for (int i = 0; i < n; i++) {
            logSum[i] += sum[i];
        }
    }

    private static int stretch(int done, int n) {
        return Math.min(n - done, PlainColumns.MAX_LENGTH);
    }
}
