package dev.croupier.kernel;

/**
 * Element-wise functions of the first {@code n} entries of a column. The output may be the input. {@link Scalars} gives
 * the same bits, and states the accuracy.
 */
public final class Columns {
    private Columns() {}

    /** {@code out = exp(x - shift)}; exactly 1 where {@code x == shift}. */
    public static void exp(double[] x, double shift, double[] out, int n) {
        int done = Vectorisation.pays(n) ? VectorColumns.exp(x, shift, out, n) : 0;
        for (int i = done; i < n; i++) {
            out[i] = Scalars.exp(x[i] - shift);
        }
    }

    /** {@code out = log(x)}. */
    public static void log(double[] x, double[] out, int n) {
        int done = Vectorisation.pays(n) ? VectorColumns.log(x, out, n) : 0;
        for (int i = done; i < n; i++) {
            out[i] = Scalars.log(x[i]);
        }
    }

    /** The standard normal quantile of each {@code u} in [0, 1]. */
    public static void normalQuantile(double[] u, double[] out, int n) {
        int done = Vectorisation.pays(n) ? VectorColumns.normalQuantile(u, out, n) : 0;
        for (int i = done; i < n; i++) {
            out[i] = Scalars.normalQuantile(u[i]);
        }
    }

    /** The standard normal CDF of each {@code z}, with small relative error far into the lower tail. */
    public static void normalCdf(double[] z, double[] out, int n) {
        int done = Vectorisation.pays(n) ? VectorColumns.normalCdf(z, out, n) : 0;
        for (int i = done; i < n; i++) {
            out[i] = Scalars.normalCdf(z[i]);
        }
    }
}
