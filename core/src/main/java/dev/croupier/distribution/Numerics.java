package dev.croupier.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.kernel.Scalars;

/** Small functions that the distributions share, built on the kernel's exp and log. */
final class Numerics {
    static final double LOG_2 = 0.6931471805599453;
    static final double LOG_PI = 1.1447298858494002;
    static final double LOG_ROOT_2PI = 0.9189385332046728;
    static final double ROOT_2 = 1.4142135623730951;

    private Numerics() {}

    /** log(1 + x): the quotient cancels the rounding of the sum. */
    static double log1p(double x) {
        double sum = 1 + x;
        if (sum == 1 || x == POSITIVE_INFINITY) {
            return x;
        }
        return Scalars.log(sum) * (x / (sum - 1));
    }

    /** exp(x) - 1. */
    static double expm1(double x) {
        double power = Scalars.exp(x);
        if (!(Math.abs(x) < 0.5)) {
            return power - 1;
        }
        return power == 1 ? x : (power - 1) * (x / Scalars.log(power));
    }

    /** log(1 + x²), also where the square overflows. */
    static double log1pSquare(double x) {
        return Math.abs(x) > 1e150 ? 2 * Scalars.log(Math.abs(x)) : log1p(x * x);
    }

    /** log(exp(a) + exp(b)). */
    static double logSum(double a, double b) {
        double top = Math.max(a, b);
        return Double.isInfinite(top) ? top : top + log1p(Scalars.exp(-Math.abs(a - b)));
    }

    /** factor × log, taking 0 × ∞ as 0. */
    static double times(double factor, double log) {
        return factor == 0 && !Double.isNaN(log) ? 0 : factor * log;
    }

    static double clamp(double x, double lower, double upper) {
        return x < lower ? lower : x > upper ? upper : x;
    }

    /** Keeps a draw from a very heavy tail finite. */
    static double finite(double x) {
        return clamp(x, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
}
