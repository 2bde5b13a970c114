package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.modes.MultistartSearch;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.text.Digits;
import java.util.List;

/**
 * Starts the mixture from a Laplace approximation at each mode. Once a mode has shown the problem's scale, a second
 * search at that scale can find its narrower neighbours.
 */
public final class FindModes implements Stage {
    /** In more dimensions, draws around a mode are too sparse to meet another. */
    private static final int MAX_SURVEYED = 8;

    private static final double SURVEY_PER_DIMENSION_SQUARED = 320;

    /** One part in this many of the warm-up may go on climbs that find nothing new. */
    private static final int IN_VAIN = 12;

    /** Enough for a climb or two in few dimensions. */
    private static final int MIN_SECOND_SEARCH = 256;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        if (!start.mixture().fit().isFull()) {
            return start;
        }
        WarmUpState state = start;
        int d = state.dimension();
        LogIntegrand objective = state.optimal().logIntegrand();
        MultistartSearch search =
                new MultistartSearch(state.problem(), budget.warmUp(), state.pool(), objective, List.of());
        long inVain = budget.total() / IN_VAIN;
        List<MixtureComponent> modes =
                search.find(budget.left() / 2, d > MAX_SURVEYED ? budget.left() : inVain, MultistartSearch.THOROUGH);
        if (!modes.isEmpty() && d <= MAX_SURVEYED) {
            // Not rounded to a power of two, which could halve the chance of a find.
            int n = budget.room(Math.min(budget.left() / 3.0, SURVEY_PER_DIMENSION_SQUARED * d * d), state.pool());
            if (n >= WarmUpBudget.MIN_ROUND) {
                state = state.draw(state.searchProposals().around(modes), n, 1, budget);
            }
            modes = new MultistartSearch(state.problem(), budget.warmUp(), state.pool(), objective, search.peaks())
                    .find(Math.max(budget.left() / 4, Math.min(budget.left() / 2, MIN_SECOND_SEARCH)), inVain, 1);
        }
        budget.report("find modes", Digits.counted(modes.size(), "mode"));
        return state.withModes(modes);
    }
}
