package dev.croupier.internal.table;

/**
 * The alias method of Walker (1977): pick one of n equal columns, then its own index or its alias. It is built as by
 * Vose (1991), but in whole numbers: the weights are shared out as exactly 2⁶² units, so nothing is left over by
 * rounding and an index of weight 0 can never be drawn.
 */
public final class AliasTable {
    private static final int BITS = 62;

    private final int shift;
    /** The unit at which each column passes from its own index to its alias. */
    private final long[] cuts;

    private final int[] aliases;

    public AliasTable(double[] weights, double total) {
        int size = Math.max(2, Integer.highestOneBit(2 * weights.length - 1));
        shift = BITS - Integer.numberOfTrailingZeros(size);
        cuts = units(weights, total, size);
        aliases = new int[size];
        long full = 1L << shift;
        // Short columns stack up from the front, the others from the back.
        int[] stack = new int[size];
        int smallCount = 0;
        int firstLarge = size;
        for (int k = 0; k < size; k++) {
            stack[cuts[k] < full ? smallCount++ : --firstLarge] = k;
        }
        while (smallCount > 0) {
            int small = stack[--smallCount];
            int large = stack[firstLarge];
            aliases[small] = large;
            cuts[large] -= full - cuts[small];
            if (cuts[large] < full) {
                firstLarge++;
                stack[smallCount++] = large;
            }
        }
        for (int k = 0; k < size; k++) {
            cuts[k] += (long) k << shift;
        }
    }

    private static long[] units(double[] weights, double total, int size) {
        long[] units = new long[size];
        long spare = 1L << BITS;
        int largest = 0;
        for (int k = 0; k < weights.length; k++) {
            units[k] = (long) (weights[k] / total * 0x1p62);
            spare -= units[k];
            largest = units[k] > units[largest] ? k : largest;
        }
        units[largest] += spare;
        return units;
    }

    /** The index that 64 random bits choose, found without a branch. */
    public int index(long bits) {
        long unit = bits >>> (Long.SIZE - BITS);
        int column = (int) (unit >>> shift);
        int alias = aliases[column];
        return alias ^ ((alias ^ column) & (int) ((unit - cuts[column]) >> 63));
    }
}
