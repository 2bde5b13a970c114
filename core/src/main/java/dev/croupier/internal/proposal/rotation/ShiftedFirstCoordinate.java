package dev.croupier.internal.proposal.rotation;

import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.random.RandomStream;

/**
 * Points whose first coordinate is shifted modulo 1, by a uniform for each replicate (Cranley and Patterson, 1976).
 * Otherwise all replicates share their cells on that axis, and all can miss the same sliver beside a jump.
 */
record ShiftedFirstCoordinate(PointSet points, long seed) implements PointSet {
    @Override
    public Replicates replicates() {
        return points.replicates();
    }

    @Override
    public void fill(long start, int n, double[][] u, RandomStream random) {
        points.fill(start, n, u, random);
        Replicates replicates = replicates();
        for (int i = 0; i < n; i++) {
            long replicate = (start + i) / replicates.group() % replicates.count();
            double shifted = u[0][i] + Words.uniform(PointSet.hash(seed, replicate, -1));
            u[0][i] = Math.max(0x1p-54, shifted - Math.floor(shifted));
        }
    }
}
