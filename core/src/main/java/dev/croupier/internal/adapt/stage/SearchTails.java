package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.modes.TailSearch;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.text.Digits;
import java.util.List;

/**
 * Climbs past the mixture's edge, draws there, and refits for as long as that shows the variance to be larger than it
 * seemed. The last step is always a search, so that the pool has seen further than the proposal that it judges.
 */
public final class SearchTails implements Stage {
    private static final int MAX_SEARCHES = 6;

    /** In more dimensions a search seldom finds anything, and is made only if it is cheap. */
    private static final int FEW_DIMENSIONS = 8;

    /** The rise in variance from which a search has found something. */
    private static final double MIN_RISE = 1.3;

    public static boolean isAffordable(WarmUpState state, WarmUpBudget budget) {
        int d = state.dimension();
        return d > 1 && (d > FEW_DIMENSIONS ? 4 : 1) * TailSearch.cost(d) <= budget.left();
    }

    /** The evaluations to set aside for it. */
    public static long reserve(WarmUpState state, WarmUpBudget budget) {
        long cost = TailSearch.cost(state.dimension());
        return Math.min(3 * cost, Math.max(cost / 2, budget.left() / 3));
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        if (start.mixture().components().size() == 1 && !start.mixture().isPatched()) {
            return start;
        }
        WarmUpState state = start;
        long cost = TailSearch.cost(state.dimension());
        Candidate latest = state.candidates().get(0);
        int refits = 0;
        while (budget.spare() >= cost / 2) {
            List<MixtureComponent> beyond = TailSearch.beyond(
                    state.mixture(),
                    latest.proposal(),
                    state.pool(),
                    state.optimal().logIntegrand(),
                    budget.warmUp());
            if (beyond.isEmpty()) {
                break;
            }
            Proposal there = MixtureProposal.of(beyond, MixtureComponent.USUAL_TAIL, List.of());
            state = state.drawUpTo(there, TailSearch.DRAWS, budget);
            double before = latest.variance();
            latest = state.rate(latest.proposal());
            if (latest.variance() < MIN_RISE * before || refits + 1 == MAX_SEARCHES || budget.spare() < cost) {
                break;
            }
            ProposalFamily.Fit fit = new MixtureFamily().next(latest.proposal(), state, budget);
            state = fit.state();
            latest = fit.candidate();
            refits++;
        }
        budget.report("search the tails", Digits.counted(refits, "refit") + " for mass beyond the mixture");
        return state.withCandidates(List.of(latest));
    }
}
