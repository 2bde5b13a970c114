package dev.croupier.benchmarks;

import dev.croupier.Targets;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.random.RandomStream;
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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import umontreal.ssj.probdist.InverseDistFromDensity;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.LFSR113;

/**
 * Numerical inversion beside SSJ's, both at a u-error of 1e-10 and degree 5. SSJ is told the mode and where to cut the
 * tails, and runs on its fast LFSR113 generator; Croupier is told neither.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Thread)
public class InversionBenchmark {
    private static final int SIZE = 4096;

    @Param({"normal", "gamma", "cauchy"})
    public String shape;

    private final double[] out = new double[SIZE];
    private final RandomStream random = RandomStream.of(1);
    private Problem problem;
    private ContinuousDistribution inverted;
    private RandomVariateGen peer;

    private record Problem(Support support, RealFunction density, double mode, double left, double right) {}

    @Setup
    public void prepare() {
        problem = switch (shape) {
            case "normal" -> new Problem(Support.real(), x -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI), 0, -8, 8);
            case "gamma" -> new Problem(Support.positive(), x -> x * x * Math.exp(-x) / 2, 2, 1e-4, 40);
            default -> new Problem(Support.real(), x -> 1 / (Math.PI * (1 + x * x)), 0, -1e10, 1e10);
        };
        inverted = croupierSetUp();
        peer = new RandomVariateGen(new LFSR113(), ssjSetUp());
    }

    @Benchmark
    @OperationsPerInvocation(SIZE)
    public double[] croupierFill() {
        inverted.fill(random, out, 0, SIZE);
        return out;
    }

    @Benchmark
    @OperationsPerInvocation(SIZE)
    public double[] ssjFill() {
        peer.nextArrayOfDouble(out, 0, SIZE);
        return out;
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    public ContinuousDistribution croupierSetUp() {
        return Targets.unnormalised(problem.support(), problem.density()).inverted();
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    public InverseDistFromDensity ssjSetUp() {
        return new InverseDistFromDensity(
                problem.density()::apply, problem.mode(), 1e-10, 5, problem.left(), problem.right());
    }
}
