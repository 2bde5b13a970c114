package dev.croupier;

import dev.croupier.problem.Question;
import dev.croupier.result.Summary;
import java.io.Serializable;

/**
 * The estimator of several named quantities from one set of draws. Each method returns a new one, with more.
 *
 * @param <F> the kind of function
 * @param <P> the kind of event
 */
public final class Quantities<F extends Serializable, P extends Serializable> extends Estimator<Summary> {
    private final Question question;

    Quantities(Question question) {
        super(question.problem(true), summary -> summary);
        this.question = question;
    }

    /** With the expectation of a function too. */
    public Quantities<F, P> expectation(String name, F function) {
        return new Quantities<>(question.mean(name, function));
    }

    /** With the probability of an event too. */
    public Quantities<F, P> probability(String name, P event) {
        return new Quantities<>(question.probability(name, event));
    }

    /** With a control variate for the expectations; see {@link Expectation#withControl}. */
    public Quantities<F, P> withControl(double mean, F control) {
        return new Quantities<>(question.control(control, mean));
    }
}
