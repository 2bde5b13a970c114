package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Coefficients.CDF_NORMAL;
import static dev.croupier.internal.kernel.Coefficients.CDF_P;
import static dev.croupier.internal.kernel.Coefficients.CDF_Q;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_P;
import static dev.croupier.internal.kernel.Coefficients.CENTRAL_Q;
import static dev.croupier.internal.kernel.Coefficients.DEGREE;
import static dev.croupier.internal.kernel.Coefficients.MANTISSA_BITS;
import static dev.croupier.internal.kernel.Coefficients.ROUNDER;

import java.util.Arrays;

/**
 * {@link Scalars} on a stretch of a column, without the Vector API. C2 vectorises a loop by itself only if its body is
 * short, has no branch, leaves the bits of doubles alone and uses one index for all its arrays. So each function makes
 * several such passes over scratch columns, and leaves the rest, and unusual values, to a scalar pass.
 */
final class PlainColumns {
    /** Not a power of two: a load waits on any recent store whose address differs by a multiple of 4 KB. */
    static final int MAX_LENGTH = 1120;

    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
    private static final long MIN_NORMAL_BITS = Double.doubleToRawLongBits(Double.MIN_NORMAL);
    private static final long MAX_BITS = Double.doubleToRawLongBits(Double.MAX_VALUE);

    /** A probability this near 1/2 takes the quantile's central form, with room to spare for rounding. */
    private static final double SURELY_CENTRAL = Math.sqrt(0.25 - CENTRAL) - 1e-9;

    private static final ScratchPool<PlainColumns> POOL = new ScratchPool<>(PlainColumns::new);

    private final double[] first = new double[MAX_LENGTH];
    private final double[] second = new double[MAX_LENGTH];
    private final double[] third = new double[MAX_LENGTH];
    private final double[] fourth = new double[MAX_LENGTH];
    private final double[] fifth = new double[MAX_LENGTH];

    private PlainColumns() {}

    static PlainColumns borrow() {
        return POOL.take();
    }

    void giveBack() {
        POOL.give(this);
    }

    void log(double[] in, double[] out, int from, int n) {
        double[] k = first;
        double[] f = second;
        double[] s = third;
        double[] result = fourth;
        boolean ordinary = split(in, from, k, f, n);
        for (int i = 0; i < n; i++) {
            double excess = f[i] - 1;
            f[i] = excess;
            s[i] = excess / (excess + 2);
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.oddTerms(s[i]);
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.cubicPart(f[i], s[i], result[i] + Scalars.evenTerms(s[i]));
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.logFromParts(k[i] - ROUNDER, f[i], result[i]);
        }
        for (int i = 0; !ordinary && i < n; i++) {
            if (!Scalars.isPositiveNormal(in[from + i])) {
                result[i] = Scalars.log(in[from + i]);
            }
        }
        System.arraycopy(result, 0, out, from, n);
    }

    void normalQuantile(double[] in, double[] out, int from, int n) {
        double[] p = first;
        double[] s = second;
        double[] result = third;
        double[] denominator = fourth;
        System.arraycopy(in, from, p, 0, n);
        for (int i = 0; i < n; i++) {
            s[i] = Math.sqrt(p[i] * (1 - p[i]));
        }
        polynomial(CENTRAL_P, s, result, n);
        polynomial(CENTRAL_Q, s, denominator, n);
        double[] offCentre = s;
        for (int i = 0; i < n; i++) {
            result[i] = (p[i] - 0.5) * (result[i] / denominator[i]);
            offCentre[i] = p[i] - 0.5;
        }
        for (int i = firstBeyond(SURELY_CENTRAL, offCentre, 0, n);
                i < n;
                i = firstBeyond(SURELY_CENTRAL, offCentre, i + 1, n)) {
            result[i] = Scalars.normalQuantile(p[i]);
        }
        System.arraycopy(result, 0, out, from, n);
    }

    void normalCdf(double[] in, double[] out, int from, int n) {
        double[] a = first;
        double[] ratio = second;
        double[] high = third;
        double[] low = fourth;
        double[] power = fifth;
        System.arraycopy(in, from, a, 0, n);
        for (int i = 0; i < n; i++) {
            a[i] = Math.abs(a[i]);
        }
        polynomial(CDF_P, a, ratio, n);
        polynomial(CDF_Q, a, low, n);
        for (int i = 0; i < n; i++) {
            ratio[i] /= low[i];
        }
        for (int i = 0; i < n; i++) {
            high[i] = Scalars.gaussianHead(a[i]);
        }
        reduce(high, low, power, n);
        for (int i = 0; i < n; i++) {
            low[i] += Scalars.gaussianRest(a[i]);
        }
        powers(power, n);
        double[] result = a;
        curvatures(high, low, result, n);
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.fraction(high[i], low[i], result[i]) * ratio[i] * power[i];
        }
        double[] z = high;
        System.arraycopy(in, from, z, 0, n);
        for (int i = 0; i < n; i++) {
            double oneIfPositive = Math.max(0, Math.min(1, z[i] * Double.MAX_VALUE * Double.MAX_VALUE));
            result[i] = Math.abs(oneIfPositive - result[i]);
        }
        for (int i = firstBeyond(CDF_NORMAL, z, 0, n); i < n; i = firstBeyond(CDF_NORMAL, z, i + 1, n)) {
            result[i] = Scalars.normalCdf(z[i]);
        }
        System.arraycopy(result, 0, out, from, n);
    }

    /** Replaces each x by its high part, and writes the low part and the rounded exponent. */
    private static void reduce(double[] x, double[] low, double[] rounded, int n) {
        for (int i = 0; i < n; i++) {
            double value = x[i];
            x[i] = Scalars.high(value);
            low[i] = Scalars.low(value);
            rounded[i] = Scalars.rounded(value);
        }
    }

    private static void curvatures(double[] high, double[] low, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Scalars.upperTerms(high[i] - low[i]);
        }
        for (int i = 0; i < n; i++) {
            out[i] = Scalars.curvature(high[i] - low[i], out[i]);
        }
    }

    /** Replaces each rounded exponent k by 2^k. */
    private static void powers(double[] rounded, int n) {
        for (int i = 0; i < n; i++) {
            rounded[i] = Scalars.powerOfTwo(rounded[i]);
        }
    }

    /** The first index, or else {@code n}, whose entry is NaN or of more than that size. */
    private static int firstBeyond(double size, double[] x, int from, int n) {
        long limit = Double.doubleToRawLongBits(size);
        for (int i = from; i < n; i++) {
            if ((Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE) > limit) {
                return i;
            }
        }
        return n;
    }

    /** Writes each x as 2^k m, with the rounder added to k, and returns whether that was right for all of them. */
    private static boolean split(double[] in, int from, double[] k, double[] m, int n) {
        long negativeIfWrong = 0;
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(in[from + i]);
            long exponent = Scalars.exponent(bits);
            k[i] = Double.longBitsToDouble(ROUNDER_BITS + exponent);
            m[i] = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
            negativeIfWrong |= (bits - MIN_NORMAL_BITS) | (MAX_BITS - bits);
        }
        return negativeIfWrong >= 0;
    }

    private static void polynomial(double[] coefficients, double[] x, double[] out, int n) {
        Arrays.fill(out, 0, n, coefficients[DEGREE]);
        for (int top = DEGREE; top > 0; top -= 2) {
            hornerSteps(coefficients[top - 1], coefficients[top - 2], x, out, n);
        }
    }

    private static void hornerSteps(double a, double b, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (out[i] * x[i] + a) * x[i] + b;
        }
    }
}
