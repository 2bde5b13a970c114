package dev.croupier.internal.generator;

import static dev.croupier.internal.generator.Xoshiro.LANES;

/** A stream's working space for turning at most 512 words into draws. */
public final class DrawBuffers {
    /**
     * The few entries that a vector loop leaves to be drawn one by one: for each lane, a bit for each group of eight,
     * the last group's being the lowest. Shifting a bit in costs the loop far less than stopping to look at a mask.
     */
    final long[] marks = new long[LANES];

    private int[] marked = {};
    private long[] bits = {};
    private double[] column = {};

    long[] bits(int n) {
        if (bits.length < n) {
            bits = new long[n];
        }
        return bits;
    }

    double[] column(int n) {
        if (column.length < n) {
            column = new double[n];
        }
        return column;
    }

    /** Lists the marked entries of a loop over {@code n}, for {@link #marked}, and returns how many there are. */
    int listMarked(int n) {
        if (marked.length < n + 2) {
            marked = new int[n + 2];
        }
        int count = 0;
        for (int lane = 0; lane < LANES; lane++) {
            // Writing two entries whether or not there are as many spares most lanes a mispredicted branch.
            long left = marks[lane];
            int last = n - LANES + lane;
            int at = count;
            count += Long.bitCount(left);
            do {
                marked[at++] = last - LANES * Long.numberOfTrailingZeros(left);
                left &= left - 1;
                marked[at++] = last - LANES * Long.numberOfTrailingZeros(left);
                left &= left - 1;
            } while (left != 0);
        }
        return count;
    }

    int marked(int k) {
        return marked[k];
    }
}
