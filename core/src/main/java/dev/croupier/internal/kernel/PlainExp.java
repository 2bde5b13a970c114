package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Coefficients.EXP_LIMIT;
import static dev.croupier.internal.kernel.Coefficients.ROUNDER;

/**
 * {@link Scalars#exp} on a column, without the Vector API, in short passes as in {@link PlainColumns}. The working
 * columns are parts of one array, so that they are all aligned at once, and all stay in the first-level cache.
 */
final class PlainExp {
    /** Not a power of two: a load waits on any recent store whose address differs by a multiple of 4 KB. */
    private static final int LENGTH = 1040;

    // Where each column starts. The argument's is at 0.
    private static final int REDUCED = LENGTH;
    private static final int POWER = 2 * LENGTH;
    private static final int RESULT = 3 * LENGTH;

    private static final ScratchPool<double[]> POOL = new ScratchPool<>(() -> new double[4 * LENGTH]);

    private PlainExp() {}

    /** The power 2^k may be out of range, so it is taken as 2^h · 2^h · (1 or 2), and the last product rounds. */
    static void exp(double[] in, double shift, double[] out, int from, int to) {
        double[] s = POOL.take();
        for (int start = from; start < to; start += LENGTH) {
            int n = Math.min(LENGTH, to - start);
            System.arraycopy(in, start, s, 0, n);
            reduce(s, shift, n);
            halfPowers(s, n);
            fractions(s, n);
            scale(s, n);
            System.arraycopy(s, RESULT, out, start, n);
        }
        POOL.give(s);
    }

    private static void reduce(double[] s, double shift, int n) {
        for (int i = 0; i < n; i++) {
            s[i] = Math.min(Math.max(s[i] - shift, -EXP_LIMIT), EXP_LIMIT);
        }
        for (int i = 0; i < n; i++) {
            double x = s[i];
            s[REDUCED + i] = Scalars.high(x) - Scalars.low(x);
            s[POWER + i] = roundedHalf(Scalars.doublings(x));
        }
    }

    private static void halfPowers(double[] s, int n) {
        for (int i = 0; i < n; i++) {
            s[POWER + i] = Scalars.powerOfTwo(s[POWER + i]);
        }
    }

    private static void fractions(double[] s, int n) {
        for (int i = 0; i < n; i++) {
            s[RESULT + i] = Scalars.upperTerms(s[REDUCED + i]);
        }
        for (int i = 0; i < n; i++) {
            s[RESULT + i] = Scalars.curvature(s[REDUCED + i], s[RESULT + i]);
        }
        for (int i = 0; i < n; i++) {
            double x = s[i];
            s[RESULT + i] = Scalars.fraction(Scalars.high(x), Scalars.low(x), s[RESULT + i]) * s[POWER + i];
        }
    }

    private static void scale(double[] s, int n) {
        for (int i = 0; i < n; i++) {
            double k = Scalars.doublings(s[i]);
            double half = roundedHalf(k) - ROUNDER;
            s[RESULT + i] = s[RESULT + i] * (k - half - half + 1) * s[POWER + i];
        }
    }

    /** ⌊k / 2⌋ + {@link Coefficients#ROUNDER}. */
    private static double roundedHalf(double k) {
        return k * 0.5 - 0.25 + ROUNDER;
    }
}
