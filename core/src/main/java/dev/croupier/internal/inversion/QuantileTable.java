package dev.croupier.internal.inversion;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.Check;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A quantile function that needs no search. The leading bits of min(u, 1 - u) name a cell, so cells shrink towards the
 * tails as a quantile function needs them to, and each has a cubic of its own. The few that no cubic fits, as at a
 * jump, fall back on the pieces that the cubics were fitted to.
 */
public final class QuantileTable implements Serializable {
    /** The probability at each end that is left out of the table, and solved for directly. */
    public static final double TAIL = 1e-5;

    private static final long serialVersionUID = 1L;

    /** Dropping this many bits leaves 128 cells to an octave. */
    private static final int SHIFT = 45;

    private static final int FIRST = (int) (Double.doubleToRawLongBits(TAIL) >>> SHIFT);
    private static final int CELLS = (int) (Double.doubleToRawLongBits(0.5) >>> SHIFT) - FIRST + 1;

    private final PolynomialPieces pieces;

    /** For each cell, four coefficients below the median and four above, in the distance from its outer end. */
    private final double[] cubics = new double[8 * CELLS];

    QuantileTable(PolynomialPieces pieces, double tolerance) {
        this.pieces = pieces;
        Arrays.fill(cubics, Double.NaN);
        for (int cell = 1; cell < CELLS - 1; cell++) {
            double outer = Double.longBitsToDouble((long) (FIRST + cell) << SHIFT);
            double width = Double.longBitsToDouble((long) (FIRST + cell + 1) << SHIFT) - outer;
            if (!fit(8 * cell, outer, width, tolerance)) {
                cubics[8 * cell] = Double.NaN;
            }
            if (!fit(8 * cell + 4, 1 - outer, -width, tolerance)) {
                cubics[8 * cell + 4] = Double.NaN;
            }
        }
    }

    public static void checkUError(double uError) {
        Check.that(uError >= 1e-14 && uError <= 1e-2, "uError", "lie in [1e-14, 0.01]", uError);
    }

    /** Interpolates at the ends and quarters of a cell, then tests between them and where two pieces meet. */
    private boolean fit(int at, double start, double width, double tolerance) {
        double x = pieces.quantile(start);
        double quarter = pieces.quantile(start + width / 4) - x;
        double threeQuarters = pieces.quantile(start + 3 * width / 4) - x;
        double rise = pieces.quantile(start + width) - x;
        double linear = (24 * quarter - 8 * threeQuarters) / 3 + rise;
        double cubic = (32 * (quarter - threeQuarters) + 16 * rise) / 3;
        double square = rise - linear - cubic;
        // A shade short, so that rounding never carries a draw into the next cell.
        double scale = (1 - 0x1p-48) / width;
        cubics[at] = x;
        cubics[at + 1] = linear * scale;
        cubics[at + 2] = square * scale * scale;
        cubics[at + 3] = cubic * scale * scale * scale;
        // The least Bernstein coefficient of dx/du. A negative one fails every test, so each cubic kept increases.
        double slope =
                Math.min(linear / width, Math.min((linear + square) / width, (rise + square + 2 * cubic) / width));
        double allowed = tolerance * slope;
        int first = pieces.find(Math.min(start, start + width));
        int last = pieces.find(Math.max(start, start + width));
        return last - first <= 1
                && agrees(start + 0.1 * width, allowed)
                && agrees(start + 0.5 * width, allowed)
                && agrees(start + 0.9 * width, allowed)
                && (last == first || joins(pieces.start(last), allowed));
    }

    /** Whether the pieces meet with no gap, and the cubic agrees with them there. */
    private boolean joins(double u, double allowed) {
        return Math.abs(pieces.quantile(Math.nextUp(u)) - pieces.quantile(u)) <= allowed && agrees(u, allowed);
    }

    private boolean agrees(double u, double allowed) {
        return Math.abs(cubic(cubics, u) - pieces.quantile(u)) <= allowed;
    }

    public boolean covers(double u) {
        return u > TAIL && u < 1 - TAIL;
    }

    /** The quantile of a u that the table covers. */
    public double quantile(double u) {
        double x = cubic(cubics, u);
        return Double.isNaN(x) ? pieces.quantile(u) : x;
    }

    /** Writes the quantiles of {@code u[from..to)}, asking {@code owner} for the tails. {@code x} may be {@code u}. */
    void quantiles(double[] u, double[] x, int from, int to, ContinuousDistribution owner) {
        double[] table = cubics;
        for (int i = from; i < to; i++) {
            double p = u[i];
            double value = cubic(table, p);
            x[i] = Double.isNaN(value) ? owner.quantile(p) : value;
        }
    }

    /** NaN in the tails, and in a cell that has no cubic. */
    private static double cubic(double[] table, double u) {
        double tail = u - Math.rint(u);
        long bits = Double.doubleToRawLongBits(tail);
        int cell = Math.max(0, (int) ((bits & Long.MAX_VALUE) >>> SHIFT) - FIRST);
        int at = 8 * cell + 4 * (int) (bits >>> 63);
        double t = tail - Double.longBitsToDouble(bits & (-1L << SHIFT));
        return ((table[at + 3] * t + table[at + 2]) * t + table[at + 1]) * t + table[at];
    }
}
