package dev.croupier;

import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.result.Summary;
import java.io.Serializable;
import org.jspecify.annotations.NullUnmarked;

/**
 * The estimator of several named quantities from one set of draws. Each method returns a new one, with more.
 *
 * @param <F> the kind of function
 * @param <P> the kind of event
 */
@NullUnmarked
public final class Quantities<F extends Serializable, P extends Serializable> extends Estimator<Summary> {
    private final ProblemBuilder builder;

    Quantities(ProblemBuilder builder) {
        super(builder.problem(true), summary -> summary);
        this.builder = builder;
    }

    /** With the expectation of a function too. */
    public Quantities<F, P> expectation(String name, F function) {
        return new Quantities<>(builder.mean(name, function));
    }

    /** With the probability of an event too. */
    public Quantities<F, P> probability(String name, P event) {
        return new Quantities<>(builder.probability(name, event));
    }

    /** With a quantile of a function too; see {@link ModelBuilder#quantile}. */
    public Quantities<F, P> quantile(String name, double p, F function) {
        return new Quantities<>(builder.tail(name, new TailMeasure(p, false), function));
    }

    /** With the mean of a function's upper tail too; see {@link ModelBuilder#expectedShortfall}. */
    public Quantities<F, P> expectedShortfall(String name, double p, F function) {
        return new Quantities<>(builder.tail(name, new TailMeasure(p, true), function));
    }

    /** With a control variate for the expectations; see {@link Expectation#withControl}. */
    public Quantities<F, P> withControl(double mean, F control) {
        return new Quantities<>(builder.control(control, mean));
    }
}
