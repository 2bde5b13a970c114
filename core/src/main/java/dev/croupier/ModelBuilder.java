package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.likelihood.Observations;
import dev.croupier.internal.problem.Declarations;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What a {@link Model.Definition} declares with. Names must all differ. It cannot be used once the model is built. */
public final class ModelBuilder {
    private final Declarations declarations;

    ModelBuilder(Declarations declarations) {
        this.declarations = declarations;
    }

    /** A variable of one number with this prior. Counts read as doubles. */
    public Variable variable(String name, Distribution prior) {
        return new Variable(declarations.variable(name, univariate(prior), false));
    }

    /** A variable of several numbers with this prior. */
    public ArrayVariable array(String name, Distribution prior) {
        return new ArrayVariable(declarations.variable(name, prior, true));
    }

    /** A variable of one number whose prior depends on earlier variables. */
    public Variable given(String name, Supplier<? extends Distribution> prior) {
        Check.notNull("prior", prior);
        return new Variable(declarations.given(name, () -> univariate(prior.get()), false));
    }

    /** A variable of several numbers whose prior depends on earlier variables. */
    public ArrayVariable arrayGiven(String name, Supplier<? extends Distribution> prior) {
        return new ArrayVariable(declarations.given(name, prior, true));
    }

    private static Distribution univariate(Distribution prior) {
        Check.that(Check.notNull("prior", prior).getDimension() == 1, "prior", "have one dimension", prior);
        return prior;
    }

    /** Adds a term to the log likelihood. Minus infinity rules a point out, and later terms are then not called. */
    public void logLikelihood(DoubleSupplier term) {
        declarations.logLikelihood(term);
    }

    /** Data, each independent given the variables: {@code data[i]} came from {@code distribution.apply(i)}. */
    public void observe(double[] data, IntFunction<? extends ContinuousDistribution> distribution) {
        logLikelihood(Observations.of(data, distribution));
    }

    /** Counts, each independent given the variables: {@code data[i]} came from {@code distribution.apply(i)}. */
    public void observe(long[] data, IntFunction<? extends DiscreteDistribution> distribution) {
        logLikelihood(Observations.of(data, distribution));
    }

    /** A function of the variables whose mean is wanted. */
    public void expectation(String name, DoubleSupplier function) {
        declarations.mean(name, Check.notNull("function", function));
    }

    /** An event whose probability is wanted. If it is rare, use {@link #tailProbability}. */
    public void probability(String name, BooleanSupplier event) {
        Check.notNull("event", event);
        declarations.event(name, () -> event.getAsBoolean() ? 1 : 0);
    }

    /**
     * The probability that {@code above < score < below}, however small; one limit may be infinite. The score shows the
     * warm-up the way to the event, so it should change gradually. For a union of events take the least of their
     * margins, and for an intersection the greatest.
     */
    public void tailProbability(String name, double above, double below, DoubleSupplier score) {
        Check.that(
                Check.notNaN("above", above) < Check.notNaN("below", below),
                "below",
                "exceed above (" + above + ")",
                below);
        Check.that(
                Double.isFinite(above) || Double.isFinite(below),
                "above or below",
                "be finite",
                above + " and " + below);
        declarations.scoredEvent(name, above, below, Check.notNull("score", score));
    }

    /** A control variate for the expectations: a function whose mean is known. See {@link Expectation#withControl}. */
    public void control(double mean, DoubleSupplier function) {
        declarations.control(Check.notNull("control", function), Check.finite("mean", mean));
    }
}
