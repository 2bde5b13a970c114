package dev.croupier;

import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.report.ProblemText;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.result.Estimate;
import java.io.Serializable;
import org.jspecify.annotations.NullUnmarked;

/**
 * The questions that can be asked of a {@link Target} or a {@link PointTarget}.
 *
 * @param <F> the kind of function
 * @param <P> the kind of event
 */
@NullUnmarked
abstract class AbstractTarget<F extends Serializable, P extends Serializable> {
    private final ProblemBuilder builder;
    private final boolean indexed;

    AbstractTarget(ProblemBuilder builder, boolean indexed) {
        this.builder = builder;
        this.indexed = indexed;
    }

    /** The mean of a function under the target. */
    public Expectation<F> expectation(F function) {
        return new Expectation<>(builder.mean("expectation", function));
    }

    /** The first of several quantities to estimate from one set of draws. */
    public Quantities<F, P> expectation(String name, F function) {
        return new Quantities<>(builder.mean(name, function));
    }

    /** The probability of an event under the target. */
    public Estimator<Estimate> probability(P event) {
        return Estimator.ofOne(builder.probability("probability", event).problem(false));
    }

    /** The first of several quantities to estimate from one set of draws. */
    public Quantities<F, P> probability(String name, P event) {
        return new Quantities<>(builder.probability(name, event));
    }

    /** The {@code p} quantile of a function under the target; see {@link ModelBuilder#quantile}. */
    public Estimator<Estimate> quantile(double p, F function) {
        return Estimator.ofOne(
                builder.tail("quantile", new TailMeasure(p, false), function).problem(false));
    }

    /** The first of several quantities to estimate from one set of draws. */
    public Quantities<F, P> quantile(String name, double p, F function) {
        return new Quantities<>(builder.tail(name, new TailMeasure(p, false), function));
    }

    /** The mean of a function's upper tail under the target; see {@link ModelBuilder#expectedShortfall}. */
    public Estimator<Estimate> expectedShortfall(double p, F function) {
        return Estimator.ofOne(builder.tail("expected shortfall", new TailMeasure(p, true), function)
                .problem(false));
    }

    /** The first of several quantities to estimate from one set of draws. */
    public Quantities<F, P> expectedShortfall(String name, double p, F function) {
        return new Quantities<>(builder.tail(name, new TailMeasure(p, true), function));
    }

    /** The coordinates themselves, named {@code "x"} on the line and {@code "x[0]"} and so on otherwise. */
    public Quantities<F, P> summary() {
        ProblemBuilder all = builder;
        for (int j = 0; j < builder.dimension(); j++) {
            all = all.coordinate(indexed ? "x[" + j + "]" : "x", j);
        }
        return new Quantities<>(all);
    }

    /** The integral of the density as it was given. */
    public Estimator<Estimate> normalisingConstant() {
        return Estimator.ofOne(builder.mass("normalising constant", false).problem(false));
    }

    /** The log of {@link #normalisingConstant}, which stays in range where that overflows or underflows. */
    public Estimator<Estimate> logNormalisingConstant() {
        return Estimator.ofOne(builder.mass("log normalising constant", true).problem(false));
    }

    @Override
    public String toString() {
        return ProblemText.setting(builder.problem(false));
    }
}
