package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;

/** Defensive mixtures, which carry on from the state's own. */
public final class MixtureFamily implements ProposalFamily {

    @Override
    public Fit first(WarmUpState state, WarmUpBudget budget) {
        return new Fit(state, state.rate(state.mixture().build()));
    }

    @Override
    public Fit next(FittedProposal last, WarmUpState state, WarmUpBudget budget) {
        DefensiveMixtureBuilder mixture =
                state.mixture().refitted(state.optimal().toFit(state.pool()));
        if (!state.hasEnoughEss()) {
            return first(state.withMixture(mixture), budget);
        }
        Candidate bare = state.rate(mixture.bare());

        mixture = mixture.patched(state.pool(), state.optimal().magnitudes(), bare.under());
        return new Fit(state.withMixture(mixture), mixture.isPatched() ? state.rate(mixture.build()) : bare);
    }

    @Override
    public Proposal exploring(FittedProposal last, WarmUpState state) {
        return state.mixture().exploring();
    }
}
