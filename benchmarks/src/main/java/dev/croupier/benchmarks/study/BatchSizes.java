package dev.croupier.benchmarks.study;

import dev.croupier.ArrayVariable;
import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Solver;
import dev.croupier.Targets;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.function.PointFunction;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** How many calls a solver that takes 1,024 points at once gets under fixed budgets: the median of five seeds. */
public final class BatchSizes {
    private static final int SIZE = 1024;
    private static final int SEEDS = 5;

    private BatchSizes() {}

    public static void main(String[] args) {
        Report report = new Report();
        report.table("Calls of a batch solver", "Problem", "200 evaluations", "2,000", "20,000");
        Box cube = Box.cube(3, Support.of(0, 1));
        PointFunction bump = p -> Math.exp(-p[0] * p[0] - 3 * p[1] * p[1] * p[2]);
        row(
                report,
                "an integral, by crude()",
                bump,
                f -> Integrals.over(cube, f).using(Methods.crude()));
        row(report, "an integral", bump, f -> Integrals.over(cube, f));
        row(
                report,
                "a log density in 3 dimensions",
                p -> -p[0] * p[0] - (p[1] - p[0]) * (p[1] - p[0]) - p[2] * p[2],
                f -> Targets.logDensity(3, f).summary());
        row(report, "a limit state in 5", p -> 4 - p[0] - 0.3 * p[2] - 0.05 * p[1] * p[1], BatchSizes::failure);
        report.finish();
    }

    private static Model failure(Solver margin) {
        return Model.of(m -> {
            ArrayVariable z = m.array("z", Normal.of(0, 1).repeated(5));
            m.tailProbability("failure", Double.NEGATIVE_INFINITY, 0, m.solved("margin", margin, z::get)::get);
        });
    }

    private static void row(
            Report report, String name, PointFunction function, Function<Solver, Estimator<?>> problem) {
        AtomicLong calls = new AtomicLong();
        Estimator<?> estimator = problem.apply(Solver.batched(SIZE, points -> {
            calls.incrementAndGet();
            return Arrays.stream(points).mapToDouble(function::apply).toArray();
        }));
        report.row(
                name, median(estimator, 200, calls), median(estimator, 2000, calls), median(estimator, 20_000, calls));
    }

    private static long median(Estimator<?> estimator, long budget, AtomicLong calls) {
        long[] counts = new long[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            estimator.estimate(seed, Stop.evaluations(budget), 1);
            counts[seed] = calls.getAndSet(0);
        }
        Arrays.sort(counts);
        return counts[SEEDS / 2];
    }
}
