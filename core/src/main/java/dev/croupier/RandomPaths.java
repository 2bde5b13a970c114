package dev.croupier;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.paths.PathModel;
import dev.croupier.internal.run.Quantity;
import dev.croupier.result.Estimate;
import dev.croupier.sequence.Trajectory;
import org.jspecify.annotations.NullUnmarked;

/**
 * Sequential importance sampling of a process that runs until it meets a condition. Each step is drawn from a proposal,
 * and a path's weight is the product over its steps of target density / proposal density. One path counts as one
 * evaluation. Immutable: each method returns a new one. Give {@code steps} and {@code until} before asking a builder.
 */
@NullUnmarked
public final class RandomPaths {
    private final PathModel law;

    private RandomPaths(PathModel law) {
        this.law = law;
    }

    /** Paths from {@code start} on which each value drawn is the next state. */
    public static RandomPaths from(double start) {
        return from(start, (x, step) -> step);
    }

    /** Paths from {@code start} on which {@code move} gives the next state from the last and the value drawn. */
    public static RandomPaths from(double start, Trajectory.Move move) {
        return new RandomPaths(PathModel.from(new double[] {start}, move));
    }

    /** Paths of vectors from {@code start}, which {@code move} changes by the value drawn. */
    public static RandomPaths from(double[] start, Trajectory.VectorMove move) {
        return new RandomPaths(PathModel.from(start, move));
    }

    /**
     * With steps that follow {@code target} but are drawn from {@code proposal}. Both are of one variable, and both
     * discrete or both continuous. A proposal that cannot draw all that the target can is refused.
     */
    public RandomPaths steps(Distribution target, Distribution proposal) {
        return new RandomPaths(law.steps(target, proposal));
    }

    /** With a target and proposal that depend on the path so far. A pair that does not match ends the run. */
    public RandomPaths steps(Trajectory.Step target, Trajectory.Step proposal) {
        return new RandomPaths(law.steps(target, proposal));
    }

    /** With paths that end as soon as the condition holds, which may be before the first step. */
    public RandomPaths until(Trajectory.Event ended) {
        return new RandomPaths(law.until(ended));
    }

    /**
     * With another limit on a path's steps than 1,000,000. A path that would pass it ends the run with an {@link
     * dev.croupier.result.EvaluationException}, because leaving it out would bias the estimate. A path is held in
     * memory, so the limit times the state's dimension may be at most 2²⁸.
     */
    public RandomPaths stepLimit(int steps) {
        return new RandomPaths(law.limit(steps));
    }

    /** The mean, under the target, of a function of the finished path. */
    public Estimator<Estimate> expectation(Trajectory.Value function) {
        Check.notNull("function", function);
        return Estimator.ofOne(law.problem("expectation", Quantity.Kind.MEAN, function))
                .using(Methods.crude());
    }

    /** The probability, under the target, that the finished path is of some kind. */
    public Estimator<Estimate> probability(Trajectory.Event event) {
        Check.notNull("event", event);
        return Estimator.ofOne(law.problem("probability", Quantity.Kind.PROBABILITY, event))
                .using(Methods.crude());
    }
}
