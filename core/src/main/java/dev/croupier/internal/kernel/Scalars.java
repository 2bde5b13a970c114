package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Coefficients.CDF_LIMIT;
import static dev.croupier.internal.kernel.Coefficients.CDF_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.CDF_P;
import static dev.croupier.internal.kernel.Coefficients.CDF_Q;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_P;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_Q;
import static dev.croupier.internal.kernel.Coefficients.DEGREE;
import static dev.croupier.internal.kernel.Coefficients.E10;
import static dev.croupier.internal.kernel.Coefficients.E11;
import static dev.croupier.internal.kernel.Coefficients.E2;
import static dev.croupier.internal.kernel.Coefficients.E3;
import static dev.croupier.internal.kernel.Coefficients.E4;
import static dev.croupier.internal.kernel.Coefficients.E5;
import static dev.croupier.internal.kernel.Coefficients.E6;
import static dev.croupier.internal.kernel.Coefficients.E7;
import static dev.croupier.internal.kernel.Coefficients.E8;
import static dev.croupier.internal.kernel.Coefficients.E9;
import static dev.croupier.internal.kernel.Coefficients.EXP_LIMIT;
import static dev.croupier.internal.kernel.Coefficients.EXP_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.L1;
import static dev.croupier.internal.kernel.Coefficients.L2;
import static dev.croupier.internal.kernel.Coefficients.L3;
import static dev.croupier.internal.kernel.Coefficients.L4;
import static dev.croupier.internal.kernel.Coefficients.L5;
import static dev.croupier.internal.kernel.Coefficients.L6;
import static dev.croupier.internal.kernel.Coefficients.L7;
import static dev.croupier.internal.kernel.Coefficients.LN2_HIGH;
import static dev.croupier.internal.kernel.Coefficients.LN2_LOW;
import static dev.croupier.internal.kernel.Coefficients.LOG2_E;
import static dev.croupier.internal.kernel.Coefficients.MANTISSA_BITS;
import static dev.croupier.internal.kernel.Coefficients.ROUNDER;
import static dev.croupier.internal.kernel.Coefficients.SPLITTER;
import static dev.croupier.internal.kernel.Coefficients.SQRT_HALF_BITS;
import static dev.croupier.internal.kernel.Coefficients.TAIL_P;
import static dev.croupier.internal.kernel.Coefficients.TAIL_Q;

/**
 * The functions of {@link Columns} for one value, with the same bits. They use only operations that IEEE 754 rounds
 * exactly, so no processor, JDK or compiler changes a result. The column loops take the very same steps.
 */
public final class Scalars {
    private static final int SUBNORMAL_SHIFT = 54;

    private Scalars() {}

    /** The exponential, within 1 ulp; exactly 1 at 0. */
    public static double exp(double x) {
        return Math.abs(x) <= EXP_NORMAL ? fraction(high(x), low(x)) * power(x) : extremeExp(x);
    }

    /** The natural logarithm, within 1 ulp; exactly 0 at 1, minus infinity at 0 and NaN below. */
    public static double log(double x) {
        return isPositiveNormal(x) ? scaledLog(x, 0) : extremeLog(x);
    }

    /** The standard normal quantile, with relative error under 2e-15; infinite at 0 and 1, and NaN beyond them. */
    public static double normalQuantile(double p) {
        double variance = p * (1 - p);
        return variance >= CENTRAL ? (p - 0.5) * ratio(CENTRAL_P, CENTRAL_Q, Math.sqrt(variance)) : tailQuantile(p);
    }

    /** The standard normal CDF, with relative error under 2e-15 down to the smallest normal number. */
    public static double normalCdf(double z) {
        double a = Math.abs(z);
        if (a > CDF_LIMIT) {
            return z < 0 ? 0 : 1;
        }
        double x = gaussianHead(a);
        double scaled = fraction(high(x), low(x) + gaussianRest(a)) * ratio(CDF_P, CDF_Q, a);
        double tail = a <= CDF_NORMAL ? scaled * power(x) : timesExtremePower(scaled, x);
        return z > 0 ? 1 - tail : tail;
    }

    // The steps of exp, with the range reduction of Cody and Waite (1980): for x = k log 2 + high - low, exp(x) is the
    // power 2^k times the fraction exp(high - low).

    static double high(double x) {
        return x - doublings(x) * LN2_HIGH;
    }

    static double low(double x) {
        return doublings(x) * LN2_LOW;
    }

    /** k + {@link Coefficients#ROUNDER}. */
    static double rounded(double x) {
        return x * LOG2_E + ROUNDER;
    }

    private static double power(double x) {
        return powerOfTwo(rounded(x));
    }

    /** The terms of degree 6 and up, over r⁶, by Estrin's scheme, whose parts the processor can overlap. */
    static double upperTerms(double r) {
        double r2 = r * r;
        return (r * E11 + E10) * (r2 * r2) + ((r * E9 + E8) * r2 + (r * E7 + E6));
    }

    /** exp(r) - 1 - r. */
    static double curvature(double r, double upperTerms) {
        double r2 = r * r;
        return (upperTerms * (r2 * r2) + ((r * E5 + E4) * r2 + (r * E3 + E2))) * r2;
    }

    static double fraction(double high, double low, double curvature) {
        return curvature - low + high + 1;
    }

    private static double fraction(double high, double low) {
        double r = high - low;
        return fraction(high, low, curvature(r, upperTerms(r)));
    }

    static double doublings(double x) {
        return rounded(x) - ROUNDER;
    }

    private static double extremeExp(double x) {
        if (Math.abs(x) > EXP_LIMIT) {
            return x < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return timesExtremePower(fraction(high(x), low(x)), x);
    }

    /** Multiplies by the power in two halves, since the whole may be out of range. */
    private static double timesExtremePower(double factor, double x) {
        double k = doublings(x);
        double half = k * 0.5 + ROUNDER;
        return factor * powerOfTwo(half) * powerOfTwo(k - (half - ROUNDER) + ROUNDER);
    }

    /** 2^k, given k + {@link Coefficients#ROUNDER}. */
    static double powerOfTwo(double rounded) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
    }

    // The steps of log. With x = 2^k (1 + f) and 1 + f in [√½, √2), log(1 + f) is 2 atanh(s) for s = f / (2 + f).

    static boolean isPositiveNormal(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
    }

    static long exponent(long bits) {
        return (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
    }

    private static double excess(long bits) {
        return Double.longBitsToDouble(bits - (exponent(bits) << MANTISSA_BITS)) - 1;
    }

    static double oddTerms(double s) {
        double s2 = s * s;
        double s4 = s2 * s2;
        return (((s4 * L7 + L5) * s4 + L3) * s4 + L1) * s2;
    }

    static double evenTerms(double s) {
        double s2 = s * s;
        double s4 = s2 * s2;
        return ((s4 * L6 + L4) * s4 + L2) * s4;
    }

    /** log(1 + f) - f + f²/2. */
    static double cubicPart(double f, double s, double terms) {
        return (terms + f * f * 0.5) * s;
    }

    static double logFromParts(double k, double f, double cubicPart) {
        return cubicPart + k * LN2_LOW - f * f * 0.5 + f + k * LN2_HIGH;
    }

    /** log(x / 2^shift). */
    private static double scaledLog(double x, int shift) {
        long bits = Double.doubleToRawLongBits(x);
        double f = excess(bits);
        double s = f / (f + 2);
        return logFromParts((double) (exponent(bits) - shift), f, cubicPart(f, s, oddTerms(s) + evenTerms(s)));
    }

    private static double extremeLog(double x) {
        if (x > 0) {
            return x > 1 ? x : scaledLog(x * (1L << SUBNORMAL_SHIFT), SUBNORMAL_SHIFT);
        }
        return x == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
    }

    // The steps of the normal's functions. Rounding a² would cost a² ulps, so -a²/2 is an exact head less a small rest.

    static double gaussianHead(double a) {
        double head = a + SPLITTER - SPLITTER;
        return head * head * -0.5;
    }

    static double gaussianRest(double a) {
        double head = a + SPLITTER - SPLITTER;
        return (a - head) * (a + head) * 0.5;
    }

    private static double tailQuantile(double p) {
        double tail = Math.min(p, 1 - p);
        double size = tail == 0 ? Double.POSITIVE_INFINITY : ratio(TAIL_P, TAIL_Q, Math.sqrt(-log(tail)));
        return p < 0.5 ? -size : size;
    }

    private static double ratio(double[] p, double[] q, double x) {
        double numerator = p[DEGREE];
        double denominator = q[DEGREE];
        for (int j = DEGREE - 1; j >= 0; j--) {
            numerator = numerator * x + p[j];
            denominator = denominator * x + q[j];
        }
        return numerator / denominator;
    }
}
