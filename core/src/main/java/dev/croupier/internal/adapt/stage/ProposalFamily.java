package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.Proposal;

/** A kind of proposal that can be fitted to the pooled sample. */
public interface ProposalFamily {
    /** A fit, and the state with whatever the family keeps there. */
    record Fit(WarmUpState state, Candidate candidate) {}

    /** The fit to start from. */
    Fit first(WarmUpState state, WarmUpBudget budget);

    /** The fit that follows {@code last}, now that the pool has grown. */
    Fit next(FittedProposal last, WarmUpState state, WarmUpBudget budget);

    /** What to draw the next round from, given the latest fit. */
    default Proposal exploring(FittedProposal last, WarmUpState state) {
        return last;
    }
}
