package dev.croupier.kernel;

import static dev.croupier.kernel.Coefficients.CDF_LIMIT;
import static dev.croupier.kernel.Coefficients.CDF_NORMAL;
import static dev.croupier.kernel.Coefficients.CDF_P;
import static dev.croupier.kernel.Coefficients.CDF_Q;
import static dev.croupier.kernel.Coefficients.CENTRAL;
import static dev.croupier.kernel.Coefficients.CENTRAL_P;
import static dev.croupier.kernel.Coefficients.CENTRAL_Q;
import static dev.croupier.kernel.Coefficients.DEGREE;
import static dev.croupier.kernel.Coefficients.E10;
import static dev.croupier.kernel.Coefficients.E11;
import static dev.croupier.kernel.Coefficients.E2;
import static dev.croupier.kernel.Coefficients.E3;
import static dev.croupier.kernel.Coefficients.E4;
import static dev.croupier.kernel.Coefficients.E5;
import static dev.croupier.kernel.Coefficients.E6;
import static dev.croupier.kernel.Coefficients.E7;
import static dev.croupier.kernel.Coefficients.E8;
import static dev.croupier.kernel.Coefficients.E9;
import static dev.croupier.kernel.Coefficients.EXP_LIMIT;
import static dev.croupier.kernel.Coefficients.EXP_NORMAL;
import static dev.croupier.kernel.Coefficients.L1;
import static dev.croupier.kernel.Coefficients.L2;
import static dev.croupier.kernel.Coefficients.L3;
import static dev.croupier.kernel.Coefficients.L4;
import static dev.croupier.kernel.Coefficients.L5;
import static dev.croupier.kernel.Coefficients.L6;
import static dev.croupier.kernel.Coefficients.L7;
import static dev.croupier.kernel.Coefficients.LN2_HIGH;
import static dev.croupier.kernel.Coefficients.LN2_LOW;
import static dev.croupier.kernel.Coefficients.LOG2_E;
import static dev.croupier.kernel.Coefficients.MANTISSA_BITS;
import static dev.croupier.kernel.Coefficients.ROUNDER;
import static dev.croupier.kernel.Coefficients.SPLITTER;
import static dev.croupier.kernel.Coefficients.SQRT_HALF_BITS;
import static dev.croupier.kernel.Coefficients.TAIL_P;
import static dev.croupier.kernel.Coefficients.TAIL_Q;

/**
 * The functions of {@link Columns} for one value, with the same bits. They use only operations that IEEE 754 rounds
 * exactly, so no processor, JDK or compiler changes a result. {@code VectorColumns} repeats them step for step.
 */
public final class Scalars {
    private static final int SUBNORMAL_SHIFT = 54;

    private Scalars() {}

    /** The exponential, within 1 ulp; exactly 1 at 0. */
    public static double exp(double x) {
        return Math.abs(x) <= EXP_NORMAL ? ordinaryExp(x) : extremeExp(x);
    }

    /** The natural logarithm, within 1 ulp; exactly 0 at 1, minus infinity at 0 and NaN below. */
    public static double log(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE ? scaledLog(x, 0) : extremeLog(x);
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
        // Rounding a² would cost a² ulps, so -a²/2 goes in as an exact part and a small correction.
        double head = a + SPLITTER - SPLITTER;
        double x = head * head * -0.5;
        double rounded = x * LOG2_E + ROUNDER;
        double k = rounded - ROUNDER;
        double fraction = expNearZero(x - k * LN2_HIGH, k * LN2_LOW + (a - head) * (a + head) * 0.5);
        double scaled = fraction * ratio(CDF_P, CDF_Q, a);
        double tail = a <= CDF_NORMAL ? scaled * powerOfTwo(rounded) : scale(scaled, k);
        return z > 0 ? 1 - tail : tail;
    }

    /** Writes x as k log 2 + r with a small r, so that exp(x) = 2^k exp(r). */
    private static double ordinaryExp(double x) {
        double rounded = x * LOG2_E + ROUNDER;
        double k = rounded - ROUNDER;
        return expNearZero(x - k * LN2_HIGH, k * LN2_LOW) * powerOfTwo(rounded);
    }

    private static double extremeExp(double x) {
        if (Math.abs(x) > EXP_LIMIT) {
            return x < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double k = x * LOG2_E + ROUNDER - ROUNDER;
        return scale(expNearZero(x - k * LN2_HIGH, k * LN2_LOW), k);
    }

    /** exp(high - low), by Estrin's scheme, whose terms the processor can overlap. */
    private static double expNearZero(double high, double low) {
        double r = high - low;
        double r2 = r * r;
        double r4 = r2 * r2;
        double upper = r * E11 + E10;
        double middle = (r * E9 + E8) * r2 + (r * E7 + E6);
        double lower = (r * E5 + E4) * r2 + (r * E3 + E2);
        return ((upper * r4 + middle) * r4 + lower) * r2 - low + high + 1;
    }

    /** x 2^k, in two halves, since 2^k itself may be out of range. */
    private static double scale(double x, double k) {
        double half = k * 0.5 + ROUNDER;
        return x * powerOfTwo(half) * powerOfTwo(k - (half - ROUNDER) + ROUNDER);
    }

    /** 2^k, given k + {@link Coefficients#ROUNDER}. */
    private static double powerOfTwo(double rounded) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
    }

    /** log(x / 2^shift). Writes x as 2^k (1 + f) with 1 + f in [√½, √2); then log(1 + f) = 2 atanh(f / (2 + f)). */
    private static double scaledLog(double x, int shift) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
        double k = (int) exponent - shift;
        double f = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS)) - 1;
        double s = f / (f + 2);
        double s2 = s * s;
        double s4 = s2 * s2;
        double odd = (((s4 * L7 + L5) * s4 + L3) * s4 + L1) * s2;
        double even = ((s4 * L6 + L4) * s4 + L2) * s4;
        double halfSquare = f * f * 0.5;
        return (odd + even + halfSquare) * s + k * LN2_LOW - halfSquare + f + k * LN2_HIGH;
    }

    private static double extremeLog(double x) {
        if (x > 0) {
            return x > 1 ? x : scaledLog(x * (1L << SUBNORMAL_SHIFT), SUBNORMAL_SHIFT);
        }
        return x == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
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
