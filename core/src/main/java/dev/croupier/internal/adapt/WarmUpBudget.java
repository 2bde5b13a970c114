package dev.croupier.internal.adapt;

import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.run.WarmUp;

/** How many evaluations a warm-up may take: a share of the budget, and no more than its dimension can use. */
public final class WarmUpBudget {
    private static final long MOST = 160_000;
    /**
     * The most numbers that a pool may hold: 16 MB, or up to four times that where it would otherwise be short of
     * draws.
     */
    private static final long MAX_VALUES = 1 << 21;

    private final WarmUp warmUp;
    private final long total;
    private final int mostInPool;

    /** That portion of what the problem is allowed. */
    WarmUpBudget(Problem problem, WarmUp warmUp, double portion) {
        this.warmUp = warmUp;
        int d = problem.dimension(Space.FREE);
        boolean scored = !problem.thresholds().isEmpty();
        long useful = Math.min(
                MOST, 8192L * d + 16L * d * d + (scored || (d > 1 && !problem.isStandardNormal()) ? 24_000 : 0));
        // More where the prior is nothing to fall back on.
        double share = problem.isStandardNormal() && !scored ? 0.3 : 0.45;
        // A run that is only watched gives no hint of its length, and its watcher is waiting for a first estimate.
        boolean open = warmUp.budget() == Long.MAX_VALUE && !warmUp.hasGoal();
        total = (long) (portion * Math.min((double) useful / (open ? 2 : 1), share * (double) warmUp.budget()));
        long width = d + problem.layout().columns() + 12L;
        mostInPool = (int) Math.max(MAX_VALUES / width, Math.min(1 << 14, 4 * MAX_VALUES / width));
    }

    long total() {
        return total;
    }

    long left() {
        return warmUp.isShortOfTime() ? 0 : Math.max(0, total - warmUp.spent());
    }

    /** The largest power of two, up to {@code wanted}, that the pool can still take; 0 if there is no room. */
    public int round(double wanted, PooledSample pool) {
        return Integer.highestOneBit(room(wanted, pool));
    }

    /** As many draws, up to {@code wanted}, as the pool can still take. */
    int room(double wanted, PooledSample pool) {
        return (int) Math.max(0, Math.min((long) wanted, Math.min(left(), mostInPool - pool.size())));
    }
}
