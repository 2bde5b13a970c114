package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.text.Digits;

/** The first round, from the prior or, where there is none, from every scale. */
public final class FirstDraws implements Stage {
    /** A first round smaller than this would mislead more often than help. */
    private static final int MIN_TO_LEARN = 128;

    private static final double PER_DIMENSION = 512;
    private static final int MAX_DIMENSIONS_COUNTED = 8;
    private static final double SHARE = 0.25;

    /** Whether the budget leaves no room for a first round. */
    public static boolean areUnaffordable(WarmUpState state, WarmUpBudget budget) {
        return size(state, budget) < WarmUpBudget.MIN_ROUND;
    }

    /** Whether the first round is, or will be, too small to learn much from. */
    public static boolean areFew(WarmUpState state, WarmUpBudget budget) {
        return (state.pool().size() > 0 ? state.pool().size() : size(state, budget)) < MIN_TO_LEARN;
    }

    private static int size(WarmUpState state, WarmUpBudget budget) {
        double wanted = PER_DIMENSION * Math.min(state.dimension(), MAX_DIMENSIONS_COUNTED);
        return budget.round(Math.min(SHARE * (double) budget.total(), wanted), state.pool());
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state =
                start.draw(start.searchProposals().start(), size(start, budget), WarmUpBudget.MIN_ROUND, budget);
        budget.report(
                "first draws",
                "effective sample size " + Digits.count(state.optimal().ess()));
        return state;
    }
}
