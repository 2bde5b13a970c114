package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.mixture.DefensiveMixtureBuilder;

/** Starts the mixture by EM from the prior's one component, unless modes have been found to start it from. */
public final class StartMixture implements Stage {
    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        DefensiveMixtureBuilder mixture = state.mixture();
        return state.hasModes()
                ? state
                : state.withMixture(mixture.refitted(state.optimal().toFit(state.pool())));
    }
}
