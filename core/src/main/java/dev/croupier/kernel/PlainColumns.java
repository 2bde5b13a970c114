package dev.croupier.kernel;

import static dev.croupier.kernel.Coefficients.CDF_NORMAL;
import static dev.croupier.kernel.Coefficients.CDF_P;
import static dev.croupier.kernel.Coefficients.CDF_Q;
import static dev.croupier.kernel.Coefficients.CENTRAL;
import static dev.croupier.kernel.Coefficients.CENTRAL_P;
import static dev.croupier.kernel.Coefficients.CENTRAL_Q;
import static dev.croupier.kernel.Coefficients.DEGREE;
import static dev.croupier.kernel.Coefficients.EXP_NORMAL;

import java.util.Arrays;

/**
 * {@link Scalars} on a stretch of a column, without the Vector API. C2 vectorises a loop by itself only if its body is
 * short, has no branch, leaves the bits of doubles alone and uses one index for all its arrays. So each function makes
 * several such passes over scratch columns, and leaves the rest, and unusual values, to a scalar pass.
 */
final class PlainColumns {
    static final int LONGEST = 1024;

    private static final ThreadLocal<PlainColumns> OF_THREAD = ThreadLocal.withInitial(PlainColumns::new);

    private final double[] first = new double[LONGEST];
    private final double[] second = new double[LONGEST];
    private final double[] third = new double[LONGEST];
    private final double[] fourth = new double[LONGEST];

    private double[] residuals = first;

    private PlainColumns() {}

    static PlainColumns ofThisThread() {
        return OF_THREAD.get();
    }

    void exp(double[] in, double shift, double[] out, int from, int n) {
        System.arraycopy(in, from, first, 0, n);
        reduce(first, shift, second, n);
        fractions(first, second, third, n);
        timesPowers(in, shift, third, out, from, n);
    }

    void log(double[] in, double[] out, int from, int n) {
        double[] k = first;
        double[] f = second;
        double[] s = third;
        double[] result = fourth;
        boolean ordinary = split(in, from, k, f, n);
        for (int i = 0; i < n; i++) {
            s[i] = f[i] / (f[i] + 2);
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.oddTerms(s[i]);
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.cubicPart(f[i], s[i], result[i] + Scalars.evenTerms(s[i]));
        }
        for (int i = 0; i < n; i++) {
            result[i] = Scalars.logFromParts(k[i], f[i], result[i]);
        }
        for (int i = 0; !ordinary && i < n; i++) {
            if (!Scalars.isPositiveNormal(in[from + i])) {
                result[i] = Scalars.log(in[from + i]);
            }
        }
        System.arraycopy(result, 0, out, from, n);
    }

    void normalQuantile(double[] in, double[] out, int from, int n) {
        double[] s = first;
        double[] ratio = second;
        System.arraycopy(in, from, s, 0, n);
        for (int i = 0; i < n; i++) {
            s[i] *= 1 - s[i];
        }
        for (int i = 0; i < n; i++) {
            s[i] = Math.sqrt(s[i]);
        }
        ratios(CENTRAL_P, CENTRAL_Q, s, ratio, third, n);
        for (int i = 0; i < n; i++) {
            double p = in[from + i];
            out[from + i] = p * (1 - p) >= CENTRAL ? (p - 0.5) * ratio[i] : Scalars.normalQuantile(p);
        }
    }

    void normalCdf(double[] in, double[] out, int from, int n) {
        double[] a = first;
        double[] ratio = second;
        double[] high = third;
        double[] low = fourth;
        System.arraycopy(in, from, a, 0, n);
        for (int i = 0; i < n; i++) {
            a[i] = Math.abs(a[i]);
        }
        ratios(CDF_P, CDF_Q, a, ratio, third, n);
        for (int i = 0; i < n; i++) {
            high[i] = Scalars.gaussianHead(a[i]);
        }
        reduce(high, 0, low, n);
        for (int i = 0; i < n; i++) {
            low[i] += Scalars.gaussianRest(a[i]);
        }
        double[] fraction = a;
        fractions(high, low, fraction, n);
        for (int i = 0; i < n; i++) {
            double z = in[from + i];
            double tail = fraction[i] * ratio[i] * Scalars.power(Scalars.gaussianHead(Math.abs(z)));
            // 1 - tail above zero and tail otherwise, without a branch that could not be predicted.
            double upper = (int) (Double.doubleToRawLongBits(0 - z) >>> (Long.SIZE - 1));
            out[from + i] = Math.abs(z) <= CDF_NORMAL ? Math.abs(upper - tail) : Scalars.normalCdf(z);
        }
    }

    /** A scratch column holding {@code (y - centre * w) * scale} in {@code [from, to)}. */
    double[] residuals(double[] y, double[] w, double centre, double scale, int from, int to) {
        if (residuals.length < to) {
            residuals = new double[to];
        }
        double[] z = residuals;
        for (int i = from; i < to; i++) {
            z[i] = (y[i] - w[i] * centre) * scale;
        }
        return z;
    }

    /** Replaces each x by the high part of x - shift, and writes the low part. */
    private static void reduce(double[] x, double shift, double[] low, int n) {
        for (int i = 0; i < n; i++) {
            double shifted = x[i] - shift;
            x[i] = Scalars.high(shifted);
            low[i] = Scalars.low(shifted);
        }
    }

    private static void fractions(double[] high, double[] low, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Scalars.upperTerms(high[i] - low[i]);
        }
        for (int i = 0; i < n; i++) {
            out[i] = Scalars.curvature(high[i] - low[i], out[i]);
        }
        for (int i = 0; i < n; i++) {
            out[i] = Scalars.fraction(high[i], low[i], out[i]);
        }
    }

    private static void timesPowers(double[] in, double shift, double[] fraction, double[] out, int from, int n) {
        for (int i = 0; i < n; i++) {
            double x = in[from + i] - shift;
            out[from + i] = Math.abs(x) <= EXP_NORMAL ? fraction[i] * Scalars.power(x) : Scalars.exp(x);
        }
    }

    /** Writes each x as 2^k (1 + f), and returns whether that was right for all of them. */
    private static boolean split(double[] in, int from, double[] k, double[] f, int n) {
        boolean ordinary = true;
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(in[from + i]);
            k[i] = Scalars.exponent(bits);
            f[i] = Scalars.excess(bits);
            if (!Scalars.isPositiveNormal(in[from + i])) {
                ordinary = false;
            }
        }
        return ordinary;
    }

    private static void ratios(double[] p, double[] q, double[] x, double[] out, double[] denominator, int n) {
        polynomial(p, x, out, n);
        polynomial(q, x, denominator, n);
        for (int i = 0; i < n; i++) {
            out[i] /= denominator[i];
        }
    }

    private static void polynomial(double[] coefficients, double[] x, double[] out, int n) {
        Arrays.fill(out, 0, n, coefficients[DEGREE]);
        hornerSteps(coefficients, DEGREE, x, out, n);
        hornerSteps(coefficients, DEGREE / 2, x, out, n);
    }

    /** Five steps of Horner's rule, with the coefficients below {@code top}. */
    private static void hornerSteps(double[] coefficients, int top, double[] x, double[] out, int n) {
        double a = coefficients[top - 1];
        double b = coefficients[top - 2];
        double c = coefficients[top - 3];
        double d = coefficients[top - 4];
        double e = coefficients[top - 5];
        for (int i = 0; i < n; i++) {
            double v = x[i];
            out[i] = ((((out[i] * v + a) * v + b) * v + c) * v + d) * v + e;
        }
    }
}
