package dev.croupier.internal.rare;

import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.PooledSample;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.statistics.TailCurve;
import dev.croupier.internal.statistics.TailMeasure;
import java.util.Arrays;

/**
 * Finds roughly where a far quantile lies: {@link CrossEntropy} levels, with the pool's own quantile for the event, as
 * in Morio (2012).
 */
public final class QuantileSearch {
    /** Effective draws beyond the quantile that give its probability to a quarter, which is enough to aim by. */
    private static final double ENOUGH = 16;

    private QuantileSearch() {}

    /** The distribution of a score, as the pool shows it. */
    public static TailCurve curve(TailMeasure measure, int scoreColumn, PooledSample pool) {
        return TailCurve.of(measure, pool.draws().values()[scoreColumn], pool.logWeights());
    }

    /** The state with a pool that reaches past the quantile, if that many evaluations do it. Its mixture stays. */
    public static WarmUpState reach(
            TailMeasure measure, int scoreColumn, WarmUpState start, long evaluations, WarmUpBudget budget) {
        WarmUpState state = start;
        int round = CrossEntropy.round(state.dimension(), evaluations);
        double elite = CrossEntropy.elite(state.dimension(), round);
        long end = state.pool().size() + evaluations;
        double previous = Double.NEGATIVE_INFINITY;
        for (int stalls = 0; stalls < CrossEntropy.MAX_STALLS; ) {
            PooledSample pool = state.pool();
            double quantile = curve(measure, scoreColumn, pool).quantile();
            double[] distances = Arrays.stream(pool.draws().values()[scoreColumn])
                    .map(score -> quantile - score)
                    .toArray();
            double[] logWeights = pool.logWeights();
            double hits = WeightedPoints.ess(CrossEntropy.within(distances, logWeights, -Double.MIN_VALUE));
            double level = Math.max(0, CrossEntropy.level(distances, logWeights, elite));
            int n = budget.round((double) Math.min(round, end - pool.size()), pool);
            if (hits >= ENOUGH || n < WarmUpBudget.MIN_ROUND) {
                break;
            }
            double[] weights = CrossEntropy.within(distances, logWeights, level);
            state = state.withMixture(
                    state.mixture().refitted(WeightedPoints.of(pool.draws().points(), weights)));
            state = state.draw(state.mixture().advancing(), n, 1, budget);
            stalls = quantile - level > previous ? 0 : stalls + 1;
            previous = Math.max(previous, quantile - level);
        }
        return state.withMixture(start.mixture());
    }
}
