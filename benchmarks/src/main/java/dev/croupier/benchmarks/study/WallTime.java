package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.figure;

import dev.croupier.Box;
import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Targets;
import dev.croupier.benchmarks.HandLoops;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.function.PointFunction;
import dev.croupier.result.Estimate;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * One thread's time to a 95% interval of ±0.01%, by the default method and by a hand-written crude loop. The loop's
 * time is extrapolated from its speed and variance over four million draws wherever it would need more.
 */
public final class WallTime {
    private static final double TOLERANCE = 1e-4;
    private static final int SAMPLE = 4_000_000;
    private static final long WARMING_NANOS = 4_000_000_000L;
    private static final int RUNS = 9;

    private final Report report = new Report();

    private WallTime() {}

    public static void main(String[] args) {
        WallTime study = new WallTime();
        study.report.table("Time to 0.01%", "Integral", "Evaluations", "Croupier, ms", "Hand loop, ms", "Ratio");
        study.compare("narrow peak, 4-D", 4, VegasIntegrals.NARROW_PEAK.f());
        study.compare("three peaks, 6-D", 6, VegasIntegrals.THREE_PEAKS.f());
        study.compare("Genz's product peak, 5-D", 5, x -> {
            double product = 1;
            for (double coordinate : x) {
                product /= 0.04 + (coordinate - 0.5) * (coordinate - 0.5);
            }
            return product;
        });
        study.report.table("Warm-up in one dimension", "Problem", "Evaluations", "ms");
        study.warmUp("bumpy's second moment", OrdinaryCases.BUMPY.expectation(x -> x * x));
        study.warmUp(
                "a normal at 1,000",
                Targets.logDensity(x -> -(x - 1000) * (x - 1000)).expectation(x -> x * x));
        study.warmUp("x sin x on [0, π]", Integrals.over(Support.of(0, Math.PI), x -> x * Math.sin(x)));
        study.report.finish();
    }

    private void compare(String name, int dimension, PointFunction f) {
        Estimator<Estimate> integral = Integrals.over(Box.cube(dimension, OrdinaryCases.UNIT), f);
        Stop until = Stop.relativeError(TOLERANCE).or(Stop.evaluations(1_000_000_000));
        long[] evaluations = new long[RUNS];
        double ours = medianMillis(seed -> evaluations[(int) (seed % RUNS)] =
                integral.estimate(seed, until, 1).getEvaluations());
        Arrays.sort(evaluations);
        double[] moments = HandLoops.crude(f, dimension, 0, SAMPLE);
        double needed = Math.pow(1.96 / TOLERANCE / moments[0], 2) * moments[1];
        double loop = millis(seed -> HandLoops.crude(f, dimension, seed, SAMPLE), 1) * needed / SAMPLE;
        report.row(
                name,
                figure((double) evaluations[RUNS / 2]),
                figure(ours),
                figure(loop) + (needed > SAMPLE ? " (extrapolated)" : ""),
                figure(loop / ours));
    }

    /** The time to a run's first checkpoint, which is 16 draws after its warm-up. */
    private void warmUp(String name, Estimator<Estimate> estimator) {
        long[] evaluations = new long[1];
        double time = medianMillis(seed -> evaluations[0] = estimator
                .start(seed, Stop.relativeError(1e-3), Workers.threads(1))
                .next()
                .getEvaluations());
        report.row(name, figure((double) evaluations[0]), figure(time));
    }

    private static double medianMillis(LongConsumer run) {
        long began = System.nanoTime();
        for (long seed = RUNS; System.nanoTime() - began < WARMING_NANOS; seed++) {
            run.accept(seed);
        }
        return LongStream.range(0, RUNS)
                .mapToDouble(seed -> millis(run, seed))
                .sorted()
                .toArray()[RUNS / 2];
    }

    private static double millis(LongConsumer run, long seed) {
        long began = System.nanoTime();
        run.accept(seed);
        return (double) (System.nanoTime() - began) / 1e6;
    }
}
