package dev.croupier.internal.points;

import dev.croupier.internal.kernel.ScratchPool;
import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Independent scrambles of Sobol's sequence, interleaved: draw i is point i / R of replicate i mod R.
 *
 * <p>The scramble is nested, as Owen's (1995) is: each digit flips by a hash of the digits before it. On reversed
 * digits, sums and products do just that, since carries run one way (Laine and Karras, 2011). The cheaper linear
 * scrambles have the same variance but heavy-tailed errors, which a few dozen replicates cannot measure.
 *
 * <p>In one dimension each replicate is also turned by a random amount. Otherwise all would share the same cells, and
 * all could miss the same sliver beside a jump while agreeing to many digits.
 */
public final class SobolPoints implements PointSet {
    static final int MIN_REPLICATES = 32;

    private static final int MIN_AFTER_WARM_UP = 24;

    private static final long serialVersionUID = 1L;
    private static final ScratchPool<long[][]> SCRATCH = new ScratchPool<>(() -> new long[3][0]);

    private final int replicates;
    private final long[][] shifts;
    private final long[][] factors;
    private final long[] turns;

    public SobolPoints(int dimension, int replicates, long seed) {
        this.replicates = replicates;
        int spread = Math.min(dimension, SobolDirections.DIMENSIONS);
        shifts = new long[spread][replicates];
        factors = new long[spread][replicates];
        turns = dimension == 1
                ? IntStream.range(0, replicates)
                        .mapToLong(r -> PointSet.hash(seed, r, -1))
                        .toArray()
                : null;
        for (int j = 0; j < spread; j++) {
            for (int r = 0; r < replicates; r++) {
                shifts[j][r] = PointSet.hash(seed, 2L * r, j);
                factors[j][r] = PointSet.hash(seed, 2L * r + 1, j) | 1;
            }
        }
    }

    /** With as many replicates as lets each have a power of two of the {@code draws}: the most even number to have. */
    public static SobolPoints of(int dimension, long draws, long seed) {
        return new SobolPoints(dimension, (int) Math.max(MIN_REPLICATES, draws / pointsEach(draws)), seed);
    }

    /** How many of that many draws would be left over from whole replicates: at most 1 in 32. */
    public static long leftOver(long draws) {
        return draws % pointsEach(draws);
    }

    /**
     * The length of each replicate, where a warm-up has left {@code draws} of a {@code budget}. Halving it can nearly
     * treble a smooth integral's error, so it stays what the whole budget would give while 24 replicates remain.
     */
    public static long pointsEach(long draws, long budget) {
        return draws / pointsEach(budget) >= MIN_AFTER_WARM_UP ? pointsEach(budget) : pointsEach(draws);
    }

    private static long pointsEach(long draws) {
        return Math.max(1, Long.highestOneBit(draws / MIN_REPLICATES));
    }

    @Override
    public Replicates replicates() {
        return new Replicates(replicates, 1);
    }

    @Override
    public void fill(long start, int n, double[][] u, RandomStream random) {
        long[][] scratch = SCRATCH.take();
        if (scratch[0].length < n) {
            scratch = new long[3][n];
        }
        for (int j = 0; j < u.length; j++) {
            if (j < shifts.length) {
                fill(j, start, n, u[j], scratch);
            } else {
                random.fillUniform(u[j], 0, n);
            }
        }
        SCRATCH.give(scratch);
    }

    private void fill(int coordinate, long start, int n, double[] u, long[][] scratch) {
        long[] directions = SobolDirections.reversed(coordinate);
        long index = start / replicates;
        long digits = 0;
        for (long gray = index ^ index >>> 1; gray != 0; gray &= gray - 1) {
            digits ^= directions[Long.numberOfTrailingZeros(gray)];
        }
        long[] bits = scratch[0];
        int first = (int) (start % replicates);
        for (int i = 0, next = replicates - first; i < n; i = next, next += replicates) {
            // One round that all replicates share breaks up the digits' linear structure.
            Arrays.fill(bits, i, Math.min(n, next), digits ^ digits * 0x9e6c63d0676a9a96L);
            digits ^= directions[Long.numberOfTrailingZeros(++index)];
        }
        scramble(
                bits,
                cycle(shifts[coordinate], first, scratch[1], n),
                cycle(factors[coordinate], first, scratch[2], n),
                n);
        reverseWithinBytes(bits, n);
        if (turns == null) {
            for (int i = 0; i < n; i++) {
                u[i] = Words.uniform(Long.reverseBytes(bits[i]));
            }
        } else {
            long[] turn = cycle(turns, first, scratch[1], n);
            for (int i = 0; i < n; i++) {
                u[i] = Words.uniform(fold(Long.reverseBytes(bits[i]) + turn[i]));
            }
        }
    }

    /** Fills a column with the replicates' values in turn, starting at {@code first}. */
    private static long[] cycle(long[] values, int first, long[] column, int n) {
        int head = Math.min(n, values.length - first);
        System.arraycopy(values, first, column, 0, head);
        System.arraycopy(values, 0, column, head, Math.min(n - head, first));
        for (int done = values.length; done < n; done *= 2) {
            System.arraycopy(column, 0, column, done, Math.min(done, n - done));
        }
        return column;
    }

    /** The tent map, which joins the ends of the interval so that turning it adds no jump. */
    private static long fold(long bits) {
        return bits << 1 ^ bits >> 63;
    }

    // These loops are short and have one index, so that the compiler vectorises them.

    private static void scramble(long[] digits, long[] shifts, long[] factors, int n) {
        for (int i = 0; i < n; i++) {
            long x = (digits[i] + shifts[i]) * factors[i];
            digits[i] = x ^ x * 0xd6e8feb86659fd92L;
        }
        for (int i = 0; i < n; i++) {
            long x = digits[i] + Long.rotateLeft(shifts[i], 32);
            digits[i] = x ^ x * (Long.rotateLeft(factors[i], 32) << 1);
        }
    }

    private static void reverseWithinBytes(long[] bits, int n) {
        for (int i = 0; i < n; i++) {
            long x = bits[i];
            x = (x & 0x5555555555555555L) << 1 | x >>> 1 & 0x5555555555555555L;
            x = (x & 0x3333333333333333L) << 2 | x >>> 2 & 0x3333333333333333L;
            bits[i] = (x & 0x0f0f0f0f0f0f0f0fL) << 4 | x >>> 4 & 0x0f0f0f0f0f0f0f0fL;
        }
    }
}
