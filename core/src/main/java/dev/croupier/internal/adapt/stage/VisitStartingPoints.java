package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.text.Digits;
import java.util.List;

/** Draws at every scale around the user's starting points, so that the pool sees what is there. */
public final class VisitStartingPoints implements Stage {
    private static final double DRAWS_EACH = 64;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        List<double[]> points = start.startingPoints();
        if (points.isEmpty()) {
            return start;
        }
        double wanted = Math.min(DRAWS_EACH * points.size(), budget.left() / 4.0);
        WarmUpState state = start.drawUpTo(start.searchProposals().near(points), wanted, budget);
        budget.report("starting points", Digits.counted(points.size(), "point"));
        return state;
    }
}
