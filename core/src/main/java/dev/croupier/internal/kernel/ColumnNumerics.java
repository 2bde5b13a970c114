package dev.croupier.internal.kernel;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** Column forms of {@link Numerics}. The output must not be the input. */
public final class ColumnNumerics {
    private ColumnNumerics() {}

    /** {@code out = log(1 + x)}, for x that is not negative. */
    public static void log1p(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 + x[i];
        }
        Columns.log(out, out, n);
        for (int i = 0; i < n; i++) {
            double sum = 1 + x[i];
            out[i] += sum < 2 ? (x[i] - (sum - 1)) / sum : 0;
        }
    }

    /** {@code out = -log(1 - u)}, the standard exponential quantile, for u in (0, 1). */
    public static void exponentialQuantile(double[] u, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 - u[i];
        }
        Columns.log(out, out, n);
        for (int i = 0; i < n; i++) {
            // What the subtraction rounded away, to first order.
            double rest = 1 - u[i];
            out[i] = (u[i] - (1 - rest)) / rest - out[i];
        }
    }

    /** {@code out = constant - power * log(1 + z²)} with z = (x - location) / scale; the error is absolute. */
    public static void powerLaw(
            double[] x, double location, double scale, double power, double constant, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double z = (x[i] - location) / scale;
            out[i] = 1 + z * z;
        }
        Columns.log(out, out, n);
        for (int i = 0; i < n; i++) {
            double log = out[i] == POSITIVE_INFINITY ? Numerics.log1pSquare((x[i] - location) / scale) : out[i];
            out[i] = constant - power * log;
        }
    }

    /** {@code x = factor * exp(x)}, kept finite. */
    public static void scaledExp(double[] x, double factor, int n) {
        Columns.exp(x, 0, x, n);
        for (int i = 0; i < n; i++) {
            x[i] = Numerics.finite(factor * x[i]);
        }
    }

    /** Sets the log density to minus infinity wherever x is below {@code lower}. */
    public static void excludeBelow(double lower, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            if (x[i] < lower) {
                out[i] = NEGATIVE_INFINITY;
            }
        }
    }
}
