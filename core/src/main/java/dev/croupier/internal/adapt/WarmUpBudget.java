package dev.croupier.internal.adapt;

import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.run.WarmUp;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How many evaluations a warm-up may take, and how many it has left: a share of the run's budget, and no more than its
 * dimension can use. The shares are our own, from the accuracy study.
 */
public final class WarmUpBudget {
    /** The fewest draws that make a round, and the replicates of a round whose error is to be measured. */
    public static final int MIN_ROUND = 16;

    /** Past this, refitting costs more time than it saves. */
    private static final long MAX_EVALUATIONS = 160_000;

    private static final long PER_DIMENSION = 8192;

    /** A Hessian and a covariance each take a multiple of d². */
    private static final long PER_DIMENSION_SQUARED = 16;

    /** For finding modes or a rare event, before anything can be fitted. */
    private static final long FOR_SEARCH = 24_000;

    private static final double SHARE = 0.3;

    /** More where the prior is nothing to fall back on. */
    private static final double SHARE_WITH_SEARCH = 0.45;

    /** The pool holds 16 MB, or up to four times that where it would otherwise have under {@link #MIN_POOL} draws. */
    private static final long MAX_POOL_VALUES = 1 << 21;

    private static final long MIN_POOL = 1 << 14;

    /** The working columns that the fits add to each draw. */
    private static final long WORKING_COLUMNS = 12;

    private static final long RUN_OVER_WARM_UP = 4;

    private final WarmUp warmUp;
    private final long total;
    private final int poolCapacity;
    private final long reserve;

    /** Evaluations granted beyond the total, which every view of this budget shares. */
    private final AtomicLong extension;

    private WarmUpBudget(WarmUp warmUp, long total, int poolCapacity, long reserve, AtomicLong extension) {
        this.extension = extension;
        this.warmUp = warmUp;
        this.total = total;
        this.poolCapacity = poolCapacity;
        this.reserve = reserve;
    }

    /** That portion of what the problem is allowed. */
    public static WarmUpBudget of(Problem problem, WarmUp warmUp, double portion) {
        int d = problem.dimension(Space.FREE);
        boolean scored = !problem.thresholds().isEmpty();
        long search = scored || (d > 1 && !problem.isStandardNormal()) ? FOR_SEARCH : 0;
        long useful = Math.min(MAX_EVALUATIONS, PER_DIMENSION * d + PER_DIMENSION_SQUARED * d * d + search);
        double share = problem.isStandardNormal() && !scored ? SHARE : SHARE_WITH_SEARCH;
        // A run that is only watched gives no hint of its length, and its watcher is waiting for a first estimate.
        boolean open = warmUp.budget() == Long.MAX_VALUE && !warmUp.hasGoal();
        long total = (long) (portion * Math.min((double) useful / (open ? 2 : 1), share * (double) warmUp.budget()));
        long width = d + problem.layout().columns() + WORKING_COLUMNS;
        long capacity = Math.max(MAX_POOL_VALUES / width, Math.min(MIN_POOL, 4 * MAX_POOL_VALUES / width));
        return new WarmUpBudget(warmUp, total, (int) capacity, 0, new AtomicLong());
    }

    /** The run's workers, streams and stop rule. */
    public WarmUp warmUp() {
        return warmUp;
    }

    public long total() {
        return total;
    }

    public long spent() {
        return warmUp.spent();
    }

    public long left() {
        return warmUp.isShortOfTime() ? 0 : Math.max(0, total + extension.get() - warmUp.spent());
    }

    /** That share of what the run has still to spend. A run with no budget is taken to be as long as a few warm-ups. */
    public long shareOfRun(double share) {
        long run = warmUp.isBudgetFixed() ? warmUp.budget() : Math.min(warmUp.budget(), RUN_OVER_WARM_UP * total);
        return (long) (share * (double) Math.max(0, run - warmUp.spent()));
    }

    /** Grants more evaluations, so that a search in proportion to the run leaves the later stages theirs. */
    public void extendBy(long evaluations) {
        extension.addAndGet(evaluations);
    }

    /** What is set aside for later stages. */
    public long reserve() {
        return reserve;
    }

    /** What is left besides the {@link #reserve}. */
    public long spare() {
        return left() - reserve;
    }

    /** The budget of which this one is that portion, with whatever has been granted besides. */
    public WarmUpBudget whole(double portion) {
        return new WarmUpBudget(warmUp, (long) ((double) total / portion), poolCapacity, reserve, extension);
    }

    /** The same budget, with that much more set aside. */
    public WarmUpBudget reserving(long more) {
        return new WarmUpBudget(warmUp, total, poolCapacity, reserve + more, extension);
    }

    /** The largest power of two, up to {@code wanted}, that the pool can still take; 0 if there is no room. */
    public int round(double wanted, PooledSample pool) {
        return Integer.highestOneBit(room(wanted, pool));
    }

    /** As many draws, up to {@code wanted}, as the pool can still take. */
    public int room(double wanted, PooledSample pool) {
        return (int) Math.max(0, Math.min((long) wanted, Math.min(left(), poolCapacity - pool.size())));
    }

    /** Tells {@code explain()} what a stage found. */
    public void report(String stage, String finding) {
        warmUp.report(stage, finding);
    }
}
