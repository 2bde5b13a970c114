package dev.croupier.benchmarks.family;

import static java.lang.Math.abs;

import dev.croupier.ArrayVariable;
import dev.croupier.Estimator;
import dev.croupier.Model;
import dev.croupier.distribution.Distribution;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import dev.croupier.method.Method;
import dev.croupier.result.Estimate;
import java.util.function.DoubleFunction;

/**
 * What to run, and its answer.
 *
 * @param truth NaN if there is none
 * @param unit the size of an error of 100%
 * @param tolerance the rule that stops at an error of so many units
 * @param findability see {@link Instance}
 */
record Problem(Run run, double truth, double unit, DoubleFunction<Stop> tolerance, double findability) {
    static final String QUANTITY = "quantity";

    /** One run on one thread; by the estimator's own method if {@code method} is null. */
    interface Run {
        Estimate apply(Method method, long seed, Stop until);
    }

    private static <R> R estimate(Estimator<R> estimator, Method method, long seed, Stop until) {
        return (method == null ? estimator : estimator.using(method)).estimate(seed, until, 1);
    }

    Problem using(Method named) {
        return new Problem((own, seed, until) -> run.apply(named, seed, until), truth, unit, tolerance, findability);
    }

    /** A quantity whose error is judged relative to itself. */
    static Problem of(Estimator<Estimate> estimator, double truth) {
        return new Problem(
                (method, seed, until) -> estimate(estimator, method, seed, until),
                truth,
                abs(truth),
                Stop::relativeError,
                Double.NaN);
    }

    /** A quantity that may be near 0. */
    static Problem of(Estimator<Estimate> estimator, double truth, double unit) {
        return new Problem(of(estimator, truth).run, truth, unit, e -> Stop.absoluteError(e * unit), Double.NaN);
    }

    /** The model's {@link #QUANTITY}. */
    static Problem of(Model model, double truth, double unit) {
        return new Problem(
                (method, seed, until) -> estimate(model, method, seed, until).get(QUANTITY),
                truth,
                unit,
                e -> Stop.absoluteError(e * unit).on(QUANTITY),
                Double.NaN);
    }

    /** The posterior mean of the model's {@link #QUANTITY}, or the log evidence of a run that stops on that mean. */
    static Problem posterior(Choices c, Model model, double mean, double unit, double logEvidence) {
        Problem ofMean = of(model, mean, unit);
        return c.either("mean", "log evidence")
                ? ofMean
                : new Problem(
                        (method, seed, until) ->
                                estimate(model, method, seed, until).getLogEvidence(),
                        logEvidence,
                        1,
                        ofMean.tolerance,
                        Double.NaN);
    }

    /** The probability that a score of the inputs is above a threshold. */
    static Problem tail(Distribution inputs, PointFunction score, double threshold, double probability) {
        Model model = Model.of(m -> {
            ArrayVariable x = m.array("x", inputs);
            m.tailProbability(QUANTITY, threshold, Double.POSITIVE_INFINITY, () -> score.apply(x.get()));
        });
        return new Problem(
                of(model, probability, probability).run,
                probability,
                probability,
                e -> Stop.relativeError(e).on(QUANTITY),
                Double.NaN);
    }

    Problem withFindability(double share) {
        return new Problem(run, truth, unit, tolerance, share);
    }
}
