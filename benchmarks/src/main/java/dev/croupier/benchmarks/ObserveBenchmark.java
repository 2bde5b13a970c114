package dev.croupier.benchmarks;

import dev.croupier.engine.Stop;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole runs of a regression on each named family, by {@code observe} and by hand, in nanoseconds a datum. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ObserveBenchmark.DRAWS * RegressionData.N)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class ObserveBenchmark {
    static final int DRAWS = 1 << 15;

    @Param
    public Regression family;

    private long seed;

    @Benchmark
    public Object observed() {
        return family.estimator(false).estimate(seed++, Stop.evaluations(DRAWS), 1);
    }

    @Benchmark
    public Object byHand() {
        return family.estimator(true).estimate(seed++, Stop.evaluations(DRAWS), 1);
    }
}
