package dev.croupier.internal.points;

import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;

/** Successive Latin hypercubes (McKay, Beckman and Conover, 1979) of {@code strata} points each. */
public record StratifiedPoints(int strata, long seed) implements PointSet {
    private static final int ROUNDS = 4;

    @Override
    public Replicates replicates() {
        return new Replicates(128, strata);
    }

    @Override
    public void fill(long start, int n, double[][] u, RandomStream random) {
        for (int j = 0; j < u.length; j++) {
            random.fillUniform(u[j], 0, n);
            for (int i = 0; i < n; i++) {
                long draw = start + i;
                int stratum = shuffle((int) (draw % strata), PointSet.hash(seed, draw / strata, j));
                u[j][i] = Math.min(Words.NEARLY_ONE, (stratum + u[j][i]) / strata);
            }
        }
    }

    /**
     * Where a keyed permutation sends {@code index}, with no table: a Feistel network, repeated until it lands in
     * range. The last rotation makes each stratum exactly as likely as the next.
     */
    private int shuffle(int index, long key) {
        int half = (33 - Integer.numberOfLeadingZeros(strata - 1)) / 2;
        int mask = (1 << half) - 1;
        int place = index;
        do {
            for (int round = 0; round < ROUNDS; round++) {
                int right = place & mask;
                place = right << half | ((place >>> half) ^ ((int) PointSet.hash(key, right, round) & mask));
            }
        } while (place >= strata);
        return (int) ((place + (key >>> 1) % strata) % strata);
    }
}
