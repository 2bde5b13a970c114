package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;

/** Makes part of the first round again, and warns if the user's functions now give other values. */
public final class CheckRepeatability implements Stage {
    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        WarmUpState.Round first = state.firstRound();
        int row = first.draws().firstUnrepeatable(first.sampler(), first.seed(), budget.warmUp());
        budget.report("repeat", row < 0 ? "the same values again" : "other values the second time");
        if (row < 0) {
            return state;
        }
        double[] point = new PointLogDensity(state.problem(), Space.FREE)
                .locate(first.draws().point(row));
        return state.warned(new Warning(
                Warning.Kind.IMPURE_FUNCTION,
                "a function gave two different values at " + Digits.point(point),
                "Make it pure: keep no counter, generator or scratch array outside it"));
    }
}
