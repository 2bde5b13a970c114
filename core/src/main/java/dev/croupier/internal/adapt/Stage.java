package dev.croupier.internal.adapt;

import java.util.function.BiPredicate;
import java.util.function.ToLongBiFunction;

/** One step of a warm-up. It calls no other stage; a recipe joins them, with the static methods here. */
@FunctionalInterface
public interface Stage {
    /** The state after this step, with a result if the warm-up is to end here. */
    WarmUpState apply(WarmUpState state, WarmUpBudget budget);

    /** Each stage in turn, until one gives a result. */
    static Stage sequence(Stage... stages) {
        return (start, budget) -> {
            WarmUpState state = start;
            for (int k = 0; k < stages.length && state.result() == null; k++) {
                state = stages[k].apply(state, budget);
            }
            return state;
        };
    }

    /** Each stage in turn, even once there is a result. */
    static Stage each(Stage... stages) {
        return (start, budget) -> {
            WarmUpState state = start;
            for (Stage stage : stages) {
                state = stage.apply(state, budget);
            }
            return state;
        };
    }

    static Stage branch(BiPredicate<WarmUpState, WarmUpBudget> condition, Stage then, Stage otherwise) {
        return (state, budget) -> (condition.test(state, budget) ? then : otherwise).apply(state, budget);
    }

    static Stage when(BiPredicate<WarmUpState, WarmUpBudget> condition, Stage... stages) {
        return branch(condition, sequence(stages), sequence());
    }

    /** The stages, whose evaluations are granted besides the budget, so that those which follow keep theirs. */
    static Stage besides(Stage... stages) {
        return (state, budget) -> {
            long left = budget.left();
            WarmUpState after = sequence(stages).apply(state, budget);
            budget.extendBy(Math.max(0, Math.min(left - budget.left(), budget.shareOfRun(0.15))));
            return after;
        };
    }

    /** The stages, which must leave that many evaluations for those that follow. */
    static Stage reserving(ToLongBiFunction<WarmUpState, WarmUpBudget> reserve, Stage... stages) {
        return (state, budget) -> sequence(stages).apply(state, budget.reserving(reserve.applyAsLong(state, budget)));
    }
}
