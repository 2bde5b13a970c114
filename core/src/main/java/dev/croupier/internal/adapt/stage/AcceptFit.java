package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;

/** Ends the warm-up with the one proposal that has been fitted. */
public final class AcceptFit implements Stage {
    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        return state.accept(state.candidates().get(0));
    }
}
