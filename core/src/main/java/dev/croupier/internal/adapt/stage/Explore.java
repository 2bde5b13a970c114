package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.mixture.SearchProposals;
import java.util.Arrays;

/** Doubles the pool, with wider draws, until the integrand has been positive at enough points to climb from. */
public record Explore(Region region) implements Stage {
    private static final int MIN_HITS = 4;

    /** The share of the warm-up that may go on this; twice what is left of that while there is no hit at all. */
    private static final double SHARE = 0.6;

    private static final int MAX_NEAR_ORIGIN = 256;

    /** Where the integrand is likely to be hiding. */
    public enum Region {
        /** In the tails of a prior: every round is widened, and there is at least one. */
        TAILS,
        /** Anywhere in a box: one round in three is widened, towards the faces. */
        BOX,
        /** At some unknown scale, which the starting distribution already spans. */
        ANY_SCALE
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        boolean tails = region == Region.TAILS;
        for (int round = 0; (tails && round == 0) || hits(state) < MIN_HITS; round++) {
            boolean unknown = state.optimal().isUnknown();
            double spare = (double) budget.left() - (1 - SHARE) * (double) budget.total();
            int n = budget.round(Math.min(state.pool().size(), unknown ? 2 * spare : spare), state.pool());
            if (n < WarmUpBudget.MIN_ROUND) {
                break;
            }
            SearchProposals search = state.searchProposals();
            if (round == 0 && !tails && unknown) {
                state = state.draw(search.nearOrigin(), Math.min(n, MAX_NEAR_ORIGIN), 1, budget);
            } else {
                boolean wide = tails || (region == Region.BOX && round % 3 == 1);
                state = state.draw(wide ? search.widened() : search.start(), n, 1, budget);
            }
        }
        if (state.pool().size() > start.pool().size()) {
            budget.report("explore", state.optimal().isUnknown() ? "nothing but zeros" : "points to climb from");
        }
        return state;
    }

    private static long hits(WarmUpState state) {
        return state.optimal().isUnknown()
                ? 0
                : Arrays.stream(state.optimal().logIntegrand().over(state.pool()))
                        .filter(log -> log > Double.NEGATIVE_INFINITY)
                        .count();
    }
}
