package dev.croupier.distribution;

import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * Makes draws by inversion quick. It cuts (0, 1) into equal cells and notes the quantile of each cell that has only
 * one; other cells ask the distribution. Since it changes no draw, a distribution can put off building it until it has
 * been drawn from often, and threads may race to do so.
 */
final class InversionCache {
    /** The draws that repay building one. */
    static final int WORTHWHILE = 4096;

    private static final short MIXED = -1;

    private final DiscreteDistribution distribution;
    private final long origin;
    private final short[] cells;

    InversionCache(DiscreteDistribution distribution) {
        this.distribution = distribution;
        double spread = (double) distribution.quantile(0.84) - (double) distribution.quantile(0.16) + 1;
        int size = spread > 8000 ? 2 : Integer.highestOneBit((int) Numerics.clamp(1024 * spread, 1 << 12, 1 << 16));
        cells = new short[size];
        Arrays.fill(cells, MIXED);
        origin = distribution.quantile(1.0 / size);
        note(1, origin, size - 1, distribution.quantile(1 - 1.0 / size));
    }

    /** Fills the cells between two edges whose quantiles are known. */
    private void note(int from, long first, int to, long last) {
        if (first == last) {
            long offset = first - origin;
            Arrays.fill(cells, from, to, offset >= 0 && offset <= Short.MAX_VALUE ? (short) offset : MIXED);
        } else if (to - from > 1) {
            int middle = (from + to) >>> 1;
            long value = distribution.quantile((double) middle / cells.length);
            note(from, first, middle, value);
            note(middle, value, to, last);
        }
    }

    /** The quantile of u in (0, 1). */
    long quantile(double u) {
        int offset = cells[(int) (u * cells.length)];
        return offset >= 0 ? origin + offset : distribution.quantile(u);
    }
    void fill(RandomStream random, long[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = quantile(random.nextUniform());
        }
    }
}
