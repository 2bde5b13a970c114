package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Words;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A smooth, increasing map of (0, 1) that takes equal bins to given ones: the rational quadratic spline of Gregory and
 * Delbourgo (1982). Within a bin of chord s and end slopes l and r, it rises by the share (s·t² + l·t(1 − t)) / (s +
 * (l + r − 2s)·t(1 − t)). A piecewise linear map would put jumps in the integrand, which Sobol points suffer from.
 */
public final class RationalSpline implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int STRIDE = 6;

    private final double[] knots;
    /** For each bin in turn: its start, width, chord, one over its width, and the slopes at its two ends. */
    private final double[] table;

    /** The inner knots at their own indices, and then infinities up to a power of two, for searching. */
    private final double[] searchTable;

    private final int bins;

    public RationalSpline(double[] knots) {
        this(knots, slopesThrough(knots));
    }

    /** The spline through any increasing knots, with these slopes. */
    public RationalSpline(double[] knots, double[] slopes) {
        this.knots = knots;
        this.bins = knots.length - 1;
        this.table = new double[STRIDE * bins];
        for (int b = 0; b < bins; b++) {
            double width = knots[b + 1] - knots[b];
            double[] entry = {knots[b], width, chord(knots, b), 1 / width, slopes[b], slopes[b + 1]};
            System.arraycopy(entry, 0, table, STRIDE * b, STRIDE);
        }
        this.searchTable = new double[Integer.highestOneBit(2 * bins - 1)];
        Arrays.setAll(searchTable, b -> b < bins ? knots[b] : Double.POSITIVE_INFINITY);
    }

    public static RationalSpline identity(int bins) {
        double[] knots = new double[bins + 1];
        Arrays.setAll(knots, b -> (double) b / bins);
        return new RationalSpline(knots);
    }

    /**
     * Carries on the trend; but where the map flattens towards a pole, as a power of the distance does, it goes to 0.
     */
    private static double endSlope(double chord, double inner) {
        return chord >= inner ? chord * chord / inner : Math.max(1e-3 * chord, 2 * chord - inner);
    }

    private static double[] slopesThrough(double[] knots) {
        int bins = knots.length - 1;
        double[] slopes = new double[knots.length];
        for (int b = 1; b < bins; b++) {
            slopes[b] = Math.sqrt(chord(knots, b - 1) * chord(knots, b));
        }
        slopes[0] = endSlope(chord(knots, 0), slopes[1]);
        slopes[bins] = endSlope(chord(knots, bins - 1), slopes[bins - 1]);
        return slopes;
    }

    private static double chord(double[] knots, int b) {
        return (knots[b + 1] - knots[b]) * (knots.length - 1);
    }

    public double[] knots() {
        return knots.clone();
    }

    public int bins() {
        return bins;
    }

    /** Maps y to x, and writes dx/dy. */
    public void map(double[] y, double[] x, double[] derivative, int n) {
        double[] pieces = table;
        double count = bins;
        // A pass of its own is vectorised. In the loop below, rounding would wait on the last point's division.
        for (int i = 0; i < n; i++) {
            derivative[i] = y[i] * count - Math.floor(y[i] * count);
        }
        for (int i = 0; i < n; i++) {
            int at = STRIDE * (int) (y[i] * count);
            double t = derivative[i];
            double s = pieces[at + 2];
            double left = pieces[at + 4];
            double right = pieces[at + 5];
            double inverse = 1 / denominator(s, left, right, t);
            x[i] = pieces[at] + pieces[at + 1] * ((s * t + left * (1 - t)) * t * inverse);
            derivative[i] = slope(s, left, right, t, s * inverse);
        }
    }

    public double at(double y) {
        double[] x = {Math.min(y, Words.NEARLY_ONE)};
        map(x, x, new double[1], 1);
        return x[0];
    }

    private static double denominator(double s, double left, double right, double t) {
        return s + (left + right - 2 * s) * (t * (1 - t));
    }

    /** The slope at t in a bin, given its chord s over the {@link #denominator}. */
    private static double slope(double s, double left, double right, double t, double ratio) {
        return ratio * ratio * (right * t * t + 2 * s * (t * (1 - t)) + left * (1 - t) * (1 - t));
    }

    /** Maps x back to y, and writes dx/dy. Short passes let the processor overlap many points' long chains. */
    public void invert(double[] x, double[] y, double[] derivative, int n) {
        int[] found = findBins(x, n);
        double[] pieces = table;
        for (int i = 0; i < n; i++) {
            int at = STRIDE * found[i];
            y[i] = (x[i] - pieces[at]) * pieces[at + 3];
        }
        Columns.clamp(y, 0, 1, n);
        for (int i = 0; i < n; i++) {
            int at = STRIDE * found[i];
            double r = y[i];
            double s = pieces[at + 2];
            double linear = pieces[at + 4] - r * (pieces[at + 4] + pieces[at + 5] - 2 * s);
            y[i] = 2 * s * r / (linear + Math.sqrt(Math.abs(linear * linear + 4 * (s - linear) * s * r)));
        }
        Columns.clamp(y, 0, 1, n);
        double step = 1.0 / bins;
        for (int i = 0; i < n; i++) {
            int at = STRIDE * found[i];
            double t = y[i];
            double s = pieces[at + 2];
            double left = pieces[at + 4];
            double right = pieces[at + 5];
            y[i] = (found[i] + t) * step;
            derivative[i] = slope(s, left, right, t, s / denominator(s, left, right, t));
        }
    }

    /** A binary search for all the points at once, with no branch. */
    private int[] findBins(double[] x, int n) {
        int[] found = new int[n];
        double[] table = searchTable;
        for (int half = table.length / 2; half > 0; half /= 2) {
            for (int i = 0; i < n; i++) {
                int below = (int) (Double.doubleToRawLongBits(x[i] - table[found[i] + half]) >> 63);
                found[i] += half & ~below;
            }
        }
        // Infinity and NaN may have climbed past the last bin.
        for (int i = 0; i < n; i++) {
            found[i] = Math.min(found[i], bins - 1);
        }
        return found;
    }
}
