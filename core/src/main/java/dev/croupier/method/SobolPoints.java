package dev.croupier.method;

import dev.croupier.random.RandomStream;
import dev.croupier.statistics.Replicates;
import java.util.stream.IntStream;

/**
 * Independent scrambles of Sobol's sequence, interleaved: draw i is point i / R of replicate i mod R.
 *
 * <p>The scramble is nested, as Owen's is: each digit flips by a hash of the digits before it. On reversed digits,
 * sums and products do just that, since carries run one way (Laine and Karras). The cheaper linear scrambles have the
 * same variance but heavy-tailed errors, which a few dozen replicates cannot measure.
 *
 * <p>In one dimension each replicate is also turned by a random amount. Otherwise all would share the same cells, and
 * all could miss the same sliver beside a jump while agreeing to many digits.
 */
final class SobolPoints implements PointSet {
    static final int FEWEST_REPLICATES = 32;

    private static final long serialVersionUID = 1L;

    private final int replicates;
    private final long[][] shifts;
    private final long[][] factors;
    private final long[] turns;

    SobolPoints(int dimension, int replicates, long seed) {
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
    static SobolPoints of(int dimension, long draws, long seed) {
        return new SobolPoints(dimension, (int) Math.max(FEWEST_REPLICATES, draws / pointsEach(draws)), seed);
    }

    /** How many of that many draws would be left over from whole replicates: at most 1 in 32. */
    static long leftOver(long draws) {
        return draws % pointsEach(draws);
    }

    private static long pointsEach(long draws) {
        return Math.max(1, Long.highestOneBit(draws / FEWEST_REPLICATES));
    }

    @Override
    public Replicates replicates() {
        return new Replicates(replicates, 1);
    }

    @Override
    public void fill(long start, int n, double[][] u, RandomStream random) {
        for (int j = 0; j < u.length; j++) {
            if (j < shifts.length) {
                fill(j, start, n, u[j]);
            } else {
                random.fillUniform(u[j], 0, n);
            }
        }
    }

    private void fill(int coordinate, long start, int n, double[] u) {
        long[] directions = SobolDirections.reversed(coordinate);
        long[] shift = shifts[coordinate];
        long[] factor = factors[coordinate];
        long index = start / replicates;
        long digits = 0;
        for (long gray = index ^ index >>> 1; gray != 0; gray &= gray - 1) {
            digits ^= directions[Long.numberOfTrailingZeros(gray)];
        }
        int first = (int) (start % replicates);
        for (int i = 0; i < n; first = 0) {
            int run = Math.min(n - i, replicates - first);
            // One round that all replicates share breaks up the digits' linear structure.
            long mixed = digits ^ digits * 0x9e6c63d0676a9a96L;
            for (int r = 0; r < run; r++) {
                long bits = Long.reverse(scramble(mixed, shift[first + r], factor[first + r]));
                u[i + r] = PointSet.unit(turns == null ? bits : fold(bits + turns[first + r]));
            }
            i += run;
            digits ^= directions[Long.numberOfTrailingZeros(++index)];
        }
    }

    /** The tent map, which joins the ends of the interval so that turning it adds no jump. */
    private static long fold(long bits) {
        return bits << 1 ^ bits >> 63;
    }

    private static long scramble(long digits, long shift, long factor) {
        long x = (digits + shift) * factor;
        x ^= x * 0xd6e8feb86659fd92L;
        x += Long.rotateLeft(shift, 32);
        return x ^ x * (Long.rotateLeft(factor, 32) << 1);
    }
}
