package dev.croupier;

import dev.croupier.problem.Question;
import dev.croupier.result.Estimate;
import java.io.Serializable;

/**
 * The estimator of one function's expectation or integral.
 *
 * @param <F> the kind of function
 */
public final class Expectation<F extends Serializable> extends Estimator<Estimate> {
    private final Question question;

    Expectation(Question question) {
        super(question.problem(false), Estimator::only);
        this.question = question;
    }

    /**
     * With a control variate: a function like this one whose own expectation or integral is known to be {@code mean}.
     * The best multiple of its error is subtracted, as found by a pilot run of up to 2,048 evaluations.
     */
    public Expectation<F> withControl(double mean, F control) {
        return new Expectation<>(question.control(control, mean));
    }
}
