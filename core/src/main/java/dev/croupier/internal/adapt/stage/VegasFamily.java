package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.vegas.VegasFit;
import dev.croupier.internal.proposal.vegas.VegasMap;

/** Separable maps of the unit cube. */
public final class VegasFamily implements ProposalFamily {
    /** All the axes move at once, and can overshoot. A refinement that multiplies the variance by this is dropped. */
    private static final double OVERSHOOT = 4;

    @Override
    public Fit first(WarmUpState state, WarmUpBudget budget) {
        return next(VegasFit.identity(state.dimension()), state, budget);
    }

    @Override
    public Fit next(FittedProposal last, WarmUpState state, WarmUpBudget budget) {
        VegasMap map = VegasFit.improve((VegasMap) last, state.pool(), state.optimal(), budget.warmUp());
        Candidate refined = state.rate(map);
        Candidate before = state.rate(last);
        return new Fit(state, refined.variance() > OVERSHOOT * before.variance() ? before : refined);
    }
}
