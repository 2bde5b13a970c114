package dev.croupier.internal.inversion;

import java.io.Serializable;

/** A quantile function as polynomial pieces of degree 5, each of which holds the probabilities just above its start. */
final class PolynomialPieces implements Serializable {
    /** A piece is the probability at which it starts, the reciprocal of its mass, and six coefficients. */
    static final int STRIDE = 8;

    private static final long serialVersionUID = 1L;
    private static final int CELLS = 1024;

    private final double[] table;

    /** The piece that holds each multiple of 1 / CELLS. */
    private final int[] guide = new int[CELLS + 1];

    PolynomialPieces(double... table) {
        this.table = table.clone();
        int piece = 0;
        for (int cell = 0; cell <= CELLS; cell++) {
            while ((piece + 1) * STRIDE < table.length && start(piece + 1) < (double) cell / CELLS) {
                piece++;
            }
            guide[cell] = piece;
        }
    }

    double start(int piece) {
        return table[piece * STRIDE];
    }

    /** The piece that holds a u below 1. */
    int find(double u) {
        int cell = (int) (u * CELLS);
        int low = guide[cell];
        int high = guide[cell + 1];
        while (low < high) {
            int mid = (low + high + 1) >>> 1;
            if (start(mid) < u) {
                low = mid;
            } else {
                high = mid - 1;
            }
        }
        return low;
    }

    double quantile(double u) {
        int at = find(u) * STRIDE;
        double t = (u - table[at]) * table[at + 1];
        double tt = t * t;
        double high = table[at + 5] + t * table[at + 6] + tt * table[at + 7];
        return table[at + 2] + t * (table[at + 3] + t * table[at + 4] + tt * high);
    }
}
