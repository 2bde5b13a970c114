package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.text.Digits;

/** A round from the widened prior, which meets regions that a score leads away from. */
public final class WidenPrior implements Stage {
    private static final int DRAWS = 4096;

    /** In more dimensions the weights are too uneven to be worth more than a quarter as many. */
    private static final int FEW_DIMENSIONS = 12;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        double wanted = Math.min(budget.total() / 5.0, start.dimension() <= FEW_DIMENSIONS ? DRAWS : DRAWS / 4.0);
        WarmUpState state = start.drawUpTo(start.searchProposals().widened(), wanted, budget);
        budget.report(
                "widened draws",
                "effective hits " + Digits.count(state.optimal().ess()));
        return state;
    }
}
