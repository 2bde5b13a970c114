package dev.croupier.internal.points;

import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;
import java.io.Serializable;

/** Dependent uniforms, any stretch of which can be made without the ones before. Each alone is exactly uniform. */
public interface PointSet extends Serializable {
    Replicates replicates();

    /** Writes points {@code start} onwards to the first {@code n} rows of {@code u}, strictly inside the unit cube. */
    void fill(long start, int n, double[][] u, RandomStream random);

    /** Well-mixed bits for a pair of counters, by two rounds of the SplitMix finaliser. */
    static long hash(long seed, long index, long coordinate) {
        return Words.mix(Words.mix(seed + index * Words.STEP) + coordinate * 0xd1b54a32d192ed03L);
    }
}
