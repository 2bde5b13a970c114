package dev.croupier.method;

import dev.croupier.random.RandomStream;
import dev.croupier.statistics.Replicates;
import java.io.Serializable;

/** Dependent uniforms, any stretch of which can be made without the ones before. Each alone is exactly uniform. */
interface PointSet extends Serializable {
    Replicates replicates();

    /** Writes points {@code start} onwards to the first {@code n} rows of {@code u}, strictly inside the unit cube. */
    void fill(long start, int n, double[][] u, RandomStream random);

    /** Well-mixed bits for a pair of counters, by two rounds of the SplitMix finaliser. */
    static long hash(long seed, long index, long coordinate) {
        return mix(mix(seed + index * 0x9e3779b97f4a7c15L) + coordinate * 0xd1b54a32d192ed03L);
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The midpoint of the one of 2⁵² cells that the leading bits name. */
    static double unit(long bits) {
        return Double.longBitsToDouble(0x3ff0000000000000L | bits >>> 12) - (1 - 0x1p-53);
    }
}
