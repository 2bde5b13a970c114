package dev.croupier.internal.points;

import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;

/** Pairs u and 1 − u (Hammersley and Morton, 1956). */
public record AntitheticPoints(long seed) implements PointSet {
    @Override
    public Replicates replicates() {
        return new Replicates(128, 2);
    }

    @Override
    public void fill(long start, int n, double[][] u, RandomStream random) {
        for (int j = 0; j < u.length; j++) {
            for (int i = 0; i < n; i++) {
                long draw = start + i;
                u[j][i] = Words.uniform(PointSet.hash(seed, draw >> 1, j) ^ -(draw & 1));
            }
        }
    }
}
