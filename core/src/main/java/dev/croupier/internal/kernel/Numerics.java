package dev.croupier.internal.kernel;

import static java.lang.Double.POSITIVE_INFINITY;

/** Small functions of one or two numbers, built on the kernel's own exp and log. */
public final class Numerics {
    public static final double LOG_2 = 0.6931471805599453;
    public static final double LOG_PI = 1.1447298858494002;
    public static final double LOG_ROOT_2PI = 0.9189385332046728;
    public static final double ROOT_2 = 1.4142135623730951;

    private Numerics() {}

    /** log(1 + x): the quotient cancels the rounding of the sum. */
    public static double log1p(double x) {
        double sum = 1 + x;
        if (sum == 1 || x == POSITIVE_INFINITY) {
            return x;
        }
        return Scalars.log(sum) * (x / (sum - 1));
    }

    /** exp(x) - 1. */
    public static double expm1(double x) {
        double power = Scalars.exp(x);
        if (!(Math.abs(x) < 0.5)) {
            return power - 1;
        }
        return power == 1 ? x : (power - 1) * (x / Scalars.log(power));
    }

    /** log(1 + x²), also where the square overflows. */
    public static double log1pSquare(double x) {
        return Math.abs(x) > 1e150 ? 2 * Scalars.log(Math.abs(x)) : log1p(x * x);
    }

    /** log(exp(a) + exp(b)). */
    public static double logSum(double a, double b) {
        double top = Math.max(a, b);
        return Double.isInfinite(top) ? top : top + log1p(Scalars.exp(-Math.abs(a - b)));
    }

    /** factor × log, taking 0 × ∞ as 0. */
    public static double times(double factor, double log) {
        return factor == 0 && !Double.isNaN(log) ? 0 : factor * log;
    }

    public static double clamp(double x, double lower, double upper) {
        return x < lower ? lower : x > upper ? upper : x;
    }

    /** Keeps a draw from a very heavy tail finite. */
    public static double finite(double x) {
        return clamp(x, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    /** The gap between doubles at whichever of {@code a} and {@code b} is farther from 0. */
    public static double spacing(double a, double b) {
        return Math.ulp(Math.max(Math.abs(a), Math.abs(b)));
    }
}
