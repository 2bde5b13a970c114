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
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Whole runs, diagnostics included, in nanoseconds a draw, after other problems have run in the same JVM. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(EstimatorBenchmark.DRAWS)
@Fork(3)
@Warmup(iterations = 22, time = 1)
@Measurement(iterations = 2, time = 1)
public class EstimatorBenchmark {
    static final int DRAWS = 1 << 24;

    private static final int FEWER = 1 << 21;

    private long seed;

    @Setup
    public void runOthers(Blackhole hole) {
        hole.consume(Workloads.runOthers());
    }

    @Benchmark
    public Object quartic() {
        return Workloads.QUARTIC.estimate(seed++, Stop.evaluations(DRAWS), 1);
    }

    @Benchmark
    public Object quarticTwoThreads() {
        return Workloads.QUARTIC.estimate(seed++, Stop.evaluations(DRAWS), 2);
    }

    @Benchmark
    public Object quarticKotlin() {
        return KotlinWorkloads.quartic(seed++, DRAWS);
    }

    @Benchmark
    public Object quarticKotlinFlow() {
        return KotlinWorkloads.quarticFlow(seed++, DRAWS);
    }

    @Benchmark
    @Warmup(iterations = 2, time = 1)
    public double quarticByHand() {
        return HandLoops.quartic(seed++, DRAWS);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    public Object model() {
        return KotlinWorkloads.schools(seed++, FEWER);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    @Warmup(iterations = 2, time = 1)
    public Object modelByHand() {
        return HandLoops.schools(seed++, FEWER);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    public Object mixture() {
        return Workloads.MIXTURE.estimate(seed++, Stop.evaluations(FEWER), 1);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    @Warmup(iterations = 2, time = 1)
    public double mixtureByHand() {
        return HandLoops.mixture(seed++, FEWER);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    public Object sobolNormals() {
        return Workloads.SOBOL_NORMALS.estimate(seed++, Stop.evaluations(FEWER), 1);
    }

    @Benchmark
    @OperationsPerInvocation(FEWER)
    @Warmup(iterations = 2, time = 1)
    public double sobolNormalsByHand() {
        return HandLoops.sobolNormals(seed++, FEWER);
    }
}
