package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.run.Quantity;
import java.util.List;

/** If only events are wanted and none was hit, settles for counting them, which gives an exact upper limit. */
public final class CountUnseenEvents implements Stage {
    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        List<Quantity> wanted = state.quantities();
        if (!state.optimal().isUnknown()
                || wanted.stream().anyMatch(each -> each.kind() != Quantity.Kind.PROBABILITY)) {
            return state;
        }
        return state.finish(new WarmUpResult.Counting(
                budget.spent(), wanted.stream().map(Quantity::name).toList()));
    }
}
