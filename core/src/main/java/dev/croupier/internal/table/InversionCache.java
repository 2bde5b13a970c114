package dev.croupier.internal.table;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.ScratchPool;
import dev.croupier.internal.kernel.Words;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * Makes draws by inversion quick. It cuts (0, 1) into equal cells and notes the quantile of each cell that has only
 * one; in other cells it searches a short table of the CDF, or asks the distribution. Since it changes no draw, a
 * distribution can put off building it until it has been drawn from often, and threads may race to do so.
 */
public final class InversionCache {
    /** The draws that repay building one. */
    static final int BREAK_EVEN_DRAWS = 4096;

    private static final short UNKNOWN = Short.MIN_VALUE;
    private static final int MAX_CDF_LENGTH = 1024;
    private static final int CHUNK = 1024;
    private static final ScratchPool<double[]> SPARE = new ScratchPool<>(() -> new double[CHUNK]);

    private final DiscreteDistribution distribution;
    private final long origin;
    /** A cell's quantile less the origin; or, complemented, where to start in {@link #cdf}; or unknown. */
    private final short[] cells;

    private final double[] cdf;

    public InversionCache(DiscreteDistribution distribution) {
        this.distribution = distribution;
        double spread = (double) distribution.quantile(0.84) - (double) distribution.quantile(0.16) + 1;
        int size = spread > 8000 ? 2 : Integer.highestOneBit((int) Numerics.clamp(512 * spread, 1 << 13, 1 << 16));
        cells = new short[size];
        Arrays.fill(cells, UNKNOWN);
        origin = distribution.quantile(1.0 / size);
        long last = distribution.quantile(1 - 1.0 / size);
        cdf = new double[Long.compareUnsigned(last - origin, MAX_CDF_LENGTH) < 0 ? (int) (last - origin) + 1 : 0];
        Arrays.setAll(cdf, offset -> distribution.cdf(origin + offset));
        fillCells(1, origin, size - 1, last);
    }

    /** Fills the cells between two edges whose quantiles are known. */
    private void fillCells(int from, long first, int to, long last) {
        long offset = first - origin;
        if (first == last) {
            Arrays.fill(cells, from, to, offset >= 0 && offset <= Short.MAX_VALUE ? (short) offset : UNKNOWN);
        } else if (to - from > 1) {
            int middle = (from + to) >>> 1;
            double edge = (double) middle / cells.length;
            long value = cdf.length > 0 ? search(edge, (int) offset) : distribution.quantile(edge);
            fillCells(from, first, middle, value);
            fillCells(middle, value, to, last);
        } else if (cdf.length > 0) {
            cells[from] = (short) ~offset;
        }
    }

    private long search(double u, int start) {
        int offset = start;
        while (cdf[offset] < u) {
            offset++;
        }
        return origin + offset;
    }

    /** The quantile of u in (0, 1). */
    public long quantile(double u) {
        int offset = cells[(int) (u * cells.length)];
        if (offset >= 0) {
            return origin + offset;
        }
        return offset == UNKNOWN ? distribution.quantile(u) : search(u, ~offset);
    }

    void fill(RandomStream random, long[] out, int from, int to) {
        double[] u = SPARE.take();
        for (int done = from, n; done < to; done += n) {
            n = Math.min(CHUNK, to - done);
            random.fillUniform(u, 0, n);
            for (int i = whileKnown(u, 0, n, out, done); i < n; i = whileKnown(u, i + 1, n, out, done)) {
                out[done + i] = quantile(u[i]);
            }
        }
        SPARE.give(u);
    }

    /** Stops at the first cell with several quantiles: a loop with no call in it keeps its values in registers. */
    private int whileKnown(double[] u, int start, int n, long[] out, int shift) {
        short[] known = cells;
        int drop = 52 - Integer.numberOfTrailingZeros(known.length);
        for (int i = start; i < n; i++) {
            // The sum is exact for a stream's uniform, and its leading fraction bits are the cell.
            int offset =
                    known[(int) (Double.doubleToRawLongBits(u[i] + Words.NEARLY_ONE) >>> drop) & (known.length - 1)];
            if (offset < 0) {
                return i;
            }
            out[shift + i] = origin + offset;
        }
        return n;
    }
}
