package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Coefficients.EXP_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.LN2_HIGH;
import static dev.croupier.internal.kernel.Coefficients.LN2_LOW;
import static dev.croupier.internal.kernel.Coefficients.LOG2_E;
import static dev.croupier.internal.kernel.Coefficients.MANTISSA_BITS;

/**
 * Logs and exponentials by a table and a short polynomial (Tang, 1989 and 1990), for loops that the JIT cannot
 * vectorise. They take about half the time of those of {@link Scalars}, are within 3 ulps, and also give the same bits
 * everywhere. Outside its ordinary range each returns NaN, so that its caller's loop holds no call.
 */
public final class TableFunctions {
    private static final int INDEX_BITS = 8;
    private static final int SIZE = 1 << INDEX_BITS;
    private static final int SHIFT = MANTISSA_BITS - INDEX_BITS;
    private static final long LEAST_CENTRE_BITS = Double.doubleToRawLongBits(0.75);
    private static final long MIN_NORMAL_BITS = Double.doubleToRawLongBits(Double.MIN_NORMAL);
    private static final long MAX_BITS = Double.doubleToRawLongBits(Double.MAX_VALUE);

    /** Adding this rounds to a whole number, which the low bits of the sum then hold. */
    private static final double ROUNDER = 0x1.8p52;

    // For centres from 3/4 to 3/2. One of them is 1, which keeps the relative error small beside it.
    private static final double[] CENTRES = new double[SIZE];
    private static final double[] RECIPROCALS = new double[SIZE];
    private static final double[] LOGS = new double[SIZE];

    /** The bits of 2^(j / SIZE). */
    private static final long[] POWERS = new long[SIZE];

    static {
        for (int j = 0; j < SIZE; j++) {
            CENTRES[j] = Double.longBitsToDouble(LEAST_CENTRE_BITS + ((long) j << SHIFT));
            RECIPROCALS[j] = 1 / CENTRES[j];
            LOGS[j] = Scalars.log(CENTRES[j]);
            POWERS[j] = Double.doubleToRawLongBits(Scalars.exp(j * Numerics.LOG_2 / SIZE));
        }
    }

    private TableFunctions() {}

    /** The logarithm of a positive normal number. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        if (((bits - MIN_NORMAL_BITS) | (MAX_BITS - bits)) < 0) {
            return Double.NaN;
        }
        long nearest = bits - LEAST_CENTRE_BITS + (1L << (SHIFT - 1));
        long exponent = nearest >> MANTISSA_BITS;
        int j = (int) (nearest >> SHIFT) & (SIZE - 1);
        double r = (Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS)) - CENTRES[j]) * RECIPROCALS[j];
        double r2 = r * r;
        double series = (r * (1.0 / 3) - 0.5) + r2 * ((r * 0.2 - 0.25) - r2 * (1.0 / 6));
        return ((int) exponent * Numerics.LOG_2 + LOGS[j]) + (r + r2 * series);
    }

    /** log(1 + x), for x above −1 and at most 1. */
    public static double log1p(double x) {
        double sum = 1 + x;
        return log(sum) + (x - (sum - 1));
    }

    /** The exponential, where that is a normal number. */
    public static double exp(double x) {
        if (!(Math.abs(x) <= EXP_NORMAL)) {
            return Double.NaN;
        }
        double rounded = x * (SIZE * LOG2_E) + ROUNDER;
        long steps = Double.doubleToRawLongBits(rounded);
        double k = rounded - ROUNDER;
        double r = x - k * (LN2_HIGH / SIZE) - k * (LN2_LOW / SIZE);
        double r2 = r * r;
        double power =
                Double.longBitsToDouble(POWERS[(int) steps & (SIZE - 1)] + (steps >> INDEX_BITS << MANTISSA_BITS));
        return power * (1 + (r + r2 * ((0.5 + r * (1.0 / 6)) + r2 * (1.0 / 24))));
    }
}
