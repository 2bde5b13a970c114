package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.MissedMassCheck;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;

/** Ends the warm-up with nothing learned: the main run draws from the prior, or else from every scale. */
public final class SkipLearning implements Stage {
    /** Without data, a model's own variables are best summarised by draws from their prior. */
    public static boolean isOnlyVariables(WarmUpState state, WarmUpBudget budget) {
        int variables = state.problem().names().size();
        return state.quantities().stream().allMatch(quantity -> quantity.column() < variables);
    }

    /** Whether every draw so far has had an integrand of zero. */
    public static boolean isNothingSeen(WarmUpState state, WarmUpBudget budget) {
        return state.optimal().isUnknown();
    }

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        return state.finish(
                state.problem().hasPrior()
                        ? new WarmUpResult.Prior(MissedMassCheck.NONE)
                        : new WarmUpResult.Learned(state.searchProposals().start(), MissedMassCheck.NONE));
    }
}
