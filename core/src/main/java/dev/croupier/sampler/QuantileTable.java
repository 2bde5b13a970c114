package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.kernel.Check;
import java.io.Serializable;

/** A quantile function as polynomial pieces, with a guide that finds the piece in one step for nearly every u. */
final class QuantileTable implements Serializable {
    /** The probability at each end that is left out of the table, and solved for directly. */
    static final double TAIL = 1e-5;

    /** A piece is the probability after which it starts, the reciprocal of its mass, and six coefficients. */
    static final int STRIDE = 8;

    private static final long serialVersionUID = 1L;
    private static final int CELLS = 4096;

    private final double[] pieces;

    /** For each cell of u, where its first piece starts; or -1 if it has more than two, or reaches into a tail. */
    private final int[] guide = new int[CELLS];

    QuantileTable(double[] pieces) {
        this.pieces = pieces;
        int at = 0;
        guide[0] = -1;
        guide[CELLS - 1] = -1;
        for (int cell = 1; cell < CELLS - 1; cell++) {
            while (pieces[at + STRIDE] < (double) cell / CELLS) {
                at += STRIDE;
            }
            double end = (cell + 1.0) / CELLS;
            guide[cell] = pieces[at + STRIDE] >= end || pieces[at + 2 * STRIDE] >= end ? at : -1;
        }
    }

    static void checkUError(double uError) {
        Check.that(uError >= 1e-14 && uError <= 1e-2, "uError", "lie in [1e-14, 0.01]", uError);
    }

    /** Moves back any piece that starts beyond {@code limit}, as one that holds the last double before a pole does. */
    void keepBelow(double limit) {
        for (int at = 0; at + STRIDE < pieces.length; at += STRIDE) {
            pieces[at + 2] = Math.min(pieces[at + 2], limit);
        }
    }

    boolean covers(double u) {
        return u > TAIL && u < 1 - TAIL;
    }

    /** The quantile of a u that the table covers. */
    double quantile(double u) {
        int at = guide[(int) (u * CELLS)];
        if (at < 0) {
            at = search(u);
        } else if (u > pieces[at + STRIDE]) {
            at += STRIDE;
        }
        return evaluate(pieces, at, u);
    }

    /** Writes the quantiles of {@code u[from..to)}, asking {@code owner} for the hard ones. {@code x} may be {@code u}. */
    void quantiles(double[] u, double[] x, int from, int to, ContinuousDistribution owner) {
        double[] table = pieces;
        int[] cells = guide;
        for (int i = from; i < to; i++) {
            double p = u[i];
            // Adding 2^40 leaves the cell in the low bits, which is quicker than a cast.
            int at = cells[(int) Double.doubleToRawLongBits(p - 0.5 / CELLS + 0x1p40) & cells.length - 1];
            if (at < 0) {
                x[i] = owner.quantile(p);
            } else {
                x[i] = evaluate(table, p > table[at + STRIDE] ? at + STRIDE : at, p);
            }
        }
    }

    private static double evaluate(double[] table, int at, double u) {
        double t = (u - table[at]) * table[at + 1];
        double tt = t * t;
        double high = table[at + 5] + t * table[at + 6] + tt * table[at + 7];
        return table[at + 2] + t * (table[at + 3] + t * table[at + 4] + tt * high);
    }

    private int search(double u) {
        int low = 0;
        int high = pieces.length / STRIDE - 1;
        while (low < high) {
            int mid = (low + high + 1) >>> 1;
            if (pieces[mid * STRIDE] < u) {
                low = mid;
            } else {
                high = mid - 1;
            }
        }
        return low * STRIDE;
    }
}
