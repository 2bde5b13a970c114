package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.likelihood.Observations;
import dev.croupier.internal.problem.Declarations;
import dev.croupier.internal.problem.Likelihood;
import dev.croupier.internal.solver.Solving;
import dev.croupier.internal.statistics.TailMeasure;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.NullUnmarked;

/** What a {@link Model.Definition} declares with. Names must all differ. It cannot be used once the model is built. */
@NullUnmarked
public final class ModelBuilder {
    private final Declarations declarations;

    ModelBuilder(Declarations declarations) {
        this.declarations = declarations;
    }

    /** The distribution of one element of a {@link #chain}. */
    @FunctionalInterface
    public interface Transition {
        /** That of element {@code index}, from 1 up, given the element before it. */
        Distribution next(int index, double previous);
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

    /**
     * An array that is a Markov chain, such as a random walk or an autoregression. Its distributions are of one number,
     * and may depend on earlier variables too.
     */
    public ArrayVariable chain(String name, int length, Supplier<? extends Distribution> first, Transition next) {
        Check.notNull("first", first);
        Check.notNull("next", next);
        return new ArrayVariable(declarations.chain(
                name, length, () -> univariate(first.get()), (i, previous) -> univariate(next.next(i, previous))));
    }

    /**
     * Gives two earlier variables, or elements such as {@code "x[2]"}, Spearman's rank correlation {@code rank} by a
     * Gaussian copula. Each keeps its own distribution, which must be fixed. A pair that no call names has rank
     * correlation 0, and correlations that are impossible together are refused once the model is complete. In points
     * and summaries, variables that are tied together follow the first of them.
     */
    public void correlate(String first, String second, double rank) {
        declarations.dependence().correlate(first, second, rank);
    }

    /** The same for a matrix of rank correlations. An array's name stands for all its elements. */
    public void correlate(List<String> names, double[][] ranks) {
        correlate(names, ranks, Double.POSITIVE_INFINITY);
    }

    /** The same by a t copula: the fewer the degrees of freedom, from 1 up, the more often extremes come together. */
    public void correlate(List<String> names, double[][] ranks, double df) {
        declarations.dependence().correlate(names, ranks, df);
    }

    /**
     * A named function of what is declared before it, which later lambdas can read and the summary reports. It is
     * worked out once for a draw, when first needed.
     */
    public Variable derived(String name, DoubleSupplier function) {
        Check.notNull("function", function);
        return new Variable(declarations.derived(name, 1, false, values -> values[0] = function.getAsDouble()));
    }

    /** A {@link #derived} array, always of one length. To learn that, it is called here at the variables' medians. */
    public ArrayVariable arrayDerived(String name, Supplier<double[]> function) {
        return new ArrayVariable(declarations.derived(name, Check.notNull("function", function)));
    }

    /** A {@link #derived} array, an element at a time and in order. */
    public ArrayVariable arrayDerived(String name, int length, IntToDoubleFunction element) {
        Check.notNull("element", element);
        return new ArrayVariable(declarations.derived(name, length, true, values -> Arrays.setAll(values, element)));
    }

    /**
     * A value that a solver works out from {@code inputs}, which later lambdas can read. It is solved once for a draw,
     * with many others, unless a likelihood declared before it rules the draw out. The summary does not report it.
     */
    public Variable solved(String name, Solver solver, Supplier<double[]> inputs) {
        Solving single = Check.notNull("solver", solver).withOutputs(1);
        return new Variable(declarations.solved(name, single, Check.notNull("inputs", inputs)));
    }

    /** All the outputs of a {@link #solved} value. */
    public ArrayVariable arraySolved(String name, Solver solver, Supplier<double[]> inputs) {
        Solving all = Check.notNull("solver", solver).solving();
        return new ArrayVariable(declarations.solved(name, all, Check.notNull("inputs", inputs)));
    }

    /**
     * Randomness for predictions, in any amount. Ask for it inside the lambda of a derived value or a quantity, and do
     * not keep it. No prior or likelihood may depend on it, even through a derived value.
     */
    public RandomStream random() {
        return declarations.random();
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
        DoubleSupplier sum = Observations.of(data, distribution);
        double[] y = data.clone();
        declarations.observe(new Likelihood(
                sum, y.length, i -> distribution.apply(i).logDensity(y[i]), distribution, i -> new double[] {y[i]}));
    }

    /** Counts, each independent given the variables: {@code data[i]} came from {@code distribution.apply(i)}. */
    public void observe(long[] data, IntFunction<? extends DiscreteDistribution> distribution) {
        DoubleSupplier sum = Observations.of(data, distribution);
        long[] y = data.clone();
        declarations.observe(
                new Likelihood(sum, y.length, i -> distribution.apply(i).logDensity(y[i]), distribution, i ->
                        new double[] {(double) y[i]}));
    }

    /** Vectors, each independent given the variables: {@code data[i]} came from {@code distribution.apply(i)}. */
    public void observe(double[][] data, IntFunction<? extends MultivariateDistribution> distribution) {
        Check.notNull("distribution", distribution);
        double[][] y = new double[Check.notNull("data", data).length][];
        Arrays.setAll(
                y,
                i -> Check.allFinite(
                        "data[" + i + "]",
                        Check.notNull("data[" + i + "]", data[i]).clone()));
        declarations.observe(Likelihood.ofVectors(y, distribution));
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

    /**
     * The {@code p} quantile of a function: the least x with P(function ≤ x) ≥ p, or the value at risk. It uses every
     * draw, stop rules apply to it, and the default method aims at its tail.
     */
    public void quantile(String name, double p, DoubleSupplier function) {
        declarations.tail(name, new TailMeasure(p, false), Check.notNull("function", function));
    }

    /**
     * The mean of a function's upper tail: of its {@link #quantile}s from {@code p} to 1. The function is a loss, so
     * negate a gain.
     */
    public void expectedShortfall(String name, double p, DoubleSupplier function) {
        declarations.tail(name, new TailMeasure(p, true), Check.notNull("function", function));
    }

    /** A control variate for the expectations: a function whose mean is known. See {@link Expectation#withControl}. */
    public void control(double mean, DoubleSupplier function) {
        declarations.control(Check.notNull("control", function), Check.finite("mean", mean));
    }
}
