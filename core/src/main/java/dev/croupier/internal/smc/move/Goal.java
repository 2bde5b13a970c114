package dev.croupier.internal.smc.move;

import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.internal.run.Quantity;
import java.io.Serializable;
import java.util.List;

/**
 * What the prior is multiplied by to make a target: the likelihood; an integrand's magnitude; or, for a scored event, 1
 * within a level of the distance from it and 0 beyond. A state's <i>mark</i> is the integrand's sign, or that distance.
 *
 * @param column of the quantity; −1 for the posterior
 * @param event null unless it is one
 */
public record Goal(int column, Threshold event, double level) implements Serializable {
    /** The distance of every point of an event, and so the level that is the event itself. */
    public static final double INSIDE = -1;

    /** A problem's goals. There are none if its target is the prior and it has no scored event. */
    public static List<Goal> of(Problem problem) {
        return switch (problem.kind()) {
            case UNNORMALISED -> List.of(new Goal(-1, null, INSIDE));
            case INTEGRAL ->
                problem.layout().accumulated().stream()
                        .map(Quantity::column)
                        .map(column -> new Goal(column, null, INSIDE))
                        .toList();
            case EXPECTATION ->
                problem.thresholds().stream()
                        .map(event -> new Goal(event.column(), event, INSIDE))
                        .toList();
        };
    }

    public boolean isPosterior() {
        return column < 0;
    }

    /** The quantity over the goal's factor, at a state with that mark. */
    public double value(double mark) {
        return event == null ? mark : mark == INSIDE ? 1 : 0;
    }

    public Goal atLevel(double to) {
        return new Goal(column, event, to);
    }
}
