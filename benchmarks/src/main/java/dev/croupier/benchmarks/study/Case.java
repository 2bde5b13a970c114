package dev.croupier.benchmarks.study;

import dev.croupier.Estimator;
import dev.croupier.Model;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import java.util.List;
import java.util.function.LongFunction;

/** A problem of the calibration study: what to run for a seed, and the right answer. */
record Case(String name, String stop, double truth, LongFunction<Estimate> run) {
    static Case of(String name, Estimator<Estimate> estimator, double truth, long evaluations) {
        return of(name, estimator, truth, Stop.evaluations(evaluations), Report.figure((double) evaluations));
    }

    static Case of(String name, Model model, String quantity, double truth, long evaluations) {
        return new Case(
                name,
                Report.figure((double) evaluations),
                truth,
                seed -> model.estimate(seed, Stop.evaluations(evaluations), 1).get(quantity));
    }

    /** A particle filter's last filtered mean and its log likelihood, with that many particles. */
    static List<Case> ofFilter(String name, String words, int particles) {
        FilterCases.Series filter = FilterCases.all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        String size = Report.figure(particles) + " particles";
        return List.of(
                new Case("filter, " + words + ": mean", size, filter.trueMean(), seed -> filter.mean(particles, seed)),
                new Case(
                        "filter, " + words + ": log likelihood",
                        size,
                        filter.trueLogLikelihood(),
                        seed -> filter.logLikelihood(particles, seed)));
    }

    /** Run to a relative tolerance, or to {@code cap} evaluations. */
    static Case within(String name, Estimator<Estimate> estimator, double truth, double tolerance, long cap) {
        Stop until = Stop.relativeError(tolerance).or(Stop.evaluations(cap));
        return of(name, estimator, truth, until, "to " + Report.figure(100 * tolerance) + "%");
    }

    private static Case of(String name, Estimator<Estimate> estimator, double truth, Stop until, String words) {
        return new Case(name, words, truth, seed -> estimator.estimate(seed, until, 1));
    }
}
