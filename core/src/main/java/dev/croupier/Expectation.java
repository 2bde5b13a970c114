package dev.croupier;

import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.result.Estimate;
import java.io.Serializable;
import org.jspecify.annotations.NullUnmarked;

/**
 * The estimator of one function's expectation or integral.
 *
 * @param <F> the kind of function
 */
@NullUnmarked
public final class Expectation<F extends Serializable> extends Estimator<Estimate> {
    private final ProblemBuilder builder;

    Expectation(ProblemBuilder builder) {
        super(builder.problem(false), Estimator::only);
        this.builder = builder;
    }

    /**
     * With a control variate: a function like this one whose own expectation or integral is known to be {@code mean}.
     * The best multiple of its error is subtracted, as found by a pilot run of up to 2,048 evaluations.
     */
    public Expectation<F> withControl(double mean, F control) {
        return new Expectation<>(builder.control(control, mean));
    }
}
