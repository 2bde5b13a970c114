package dev.croupier;

import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import dev.croupier.method.Method;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.RepeatedRuns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import org.jspecify.annotations.NullUnmarked;

/** Several methods on one problem, each run many times: their bias, variance, coverage and efficiency. */
public final class Comparison {
    private static final int MAX_RUNS = 1_000_000;

    private final Map<String, RepeatedRuns> results;

    private record Timed(Estimate estimate, long nanos) {}

    private Comparison(Map<String, RepeatedRuns> results) {
        this.results = Collections.unmodifiableMap(results);
    }

    /**
     * Runs each method {@code runs} times (from 2 to a million), on all cores, with seeds that follow from {@code
     * seed}.
     *
     * @param methods by name, in the order to show
     * @param truth the right answer; or NaN, to use the mean of the most precise method that is usually reliable
     */
    @NullUnmarked
    public static Comparison of(
            Estimator<Estimate> problem, Map<String, Method> methods, double truth, int runs, long seed, Stop until) {
        Check.that(!Check.notNull("methods", methods).isEmpty(), "methods", "hold a method", "empty");
        Check.that(!Double.isInfinite(truth), "truth", "be finite, or NaN if it is not known", truth);
        Check.notNull("problem", problem).check(until);
        Map<String, Estimator<Estimate>> estimators = new LinkedHashMap<>();
        methods.forEach((name, method) -> estimators.put(name, problem.using(method)));
        Map<String, RepeatedRuns> results = new LinkedHashMap<>();
        estimators.forEach((name, estimator) -> results.put(
                name, repeat(own -> estimator.estimate(own, until, 1), Double.isNaN(truth) ? 0 : truth, runs, seed)));
        if (Double.isNaN(truth)) {
            double best = Collections.min(
                            results.values(),
                            Comparator.comparing((RepeatedRuns each) -> each.getFlagged() > 0.5)
                                    .thenComparingDouble(RepeatedRuns::getVariance))
                    .getBias();
            results.replaceAll((name, each) -> new RepeatedRuns(each.getEstimates(), best, each.getSeconds()));
        }
        return new Comparison(results);
    }

    /** Repeats anything that turns a seed into an estimate. */
    @Internal
    public static RepeatedRuns repeat(LongFunction<Estimate> run, double truth, int runs, long seed) {
        List<Timed> done = new ArrayList<>();
        OrderedExecutor executor = Workers.allCores().openExecutor(new CancellationToken());
        try {
            executor.run(
                    (task, workspace) -> {
                        long began = System.nanoTime();
                        Estimate estimate =
                                run.apply(RandomStream.of(seed, task).nextLong());
                        return new Timed(estimate, System.nanoTime() - began);
                    },
                    0,
                    Check.between("runs", runs, 2, MAX_RUNS),
                    done::add);
        } catch (CancellationToken.Abandoned interrupted) {
            throw new CancellationException("the comparison's thread was interrupted");
        } finally {
            executor.release();
        }
        double seconds = done.stream().mapToLong(Timed::nanos).average().orElseThrow() / 1e9;
        return new RepeatedRuns(done.stream().map(Timed::estimate).toList(), truth, seconds);
    }

    /** The runs of the method of that name. */
    @NullUnmarked
    public RepeatedRuns get(String name) {
        return results.get(Check.oneOf("name", name, results.keySet()));
    }

    /** Every method's runs, in order. */
    public Map<String, RepeatedRuns> getResults() {
        return results;
    }

    @Override
    public String toString() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "bias", "variance", "coverage", "flagged", "evaluations", "var x evals", "var x seconds"));
        results.forEach((name, runs) -> rows.add(List.of(
                name,
                Digits.rough(runs.getBias()),
                Digits.rough(runs.getVariance()),
                String.format(Locale.ROOT, "%.1f%%", 100 * runs.getCoverage()),
                String.format(Locale.ROOT, "%.1f%%", 100 * runs.getFlagged()),
                Digits.count(runs.getEvaluations()),
                Digits.rough(runs.getVarianceTimesEvaluations()),
                Digits.rough(runs.getVarianceTimesSeconds()))));
        return TextTable.of(rows);
    }
}
