package dev.croupier.benchmarks;

import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.random.RandomStream;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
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
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.randvar.GammaAcceptanceRejectionGen;
import umontreal.ssj.randvar.NormalACRGen;
import umontreal.ssj.rng.LFSR113;

/** Nanoseconds per value of the streams and kernels, each beside its peers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.N)
@Warmup(iterations = 14, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(3)
public class KernelBenchmark {
    static final int N = 1024;
    private static final double SHAPE = 2.5;

    private final RandomStream stream = RandomStream.of(1);
    private final SplittableRandom jdk = new SplittableRandom(1);
    private final UniformRandomProvider commons = RandomSource.XO_SHI_RO_256_PP.create(1L);
    private final ContinuousSampler commonsNormal = ZigguratSampler.NormalizedGaussian.of(commons);
    private final ContinuousSampler commonsExponential = ZigguratSampler.Exponential.of(commons);
    private final ContinuousSampler commonsGamma = AhrensDieterMarsagliaTsangGammaSampler.of(commons, SHAPE, 1);
    private final LFSR113 ssj = new LFSR113();
    private final NormalACRGen ssjNormal = new NormalACRGen(ssj);
    private final GammaAcceptanceRejectionGen ssjGamma = new GammaAcceptanceRejectionGen(ssj, SHAPE, 1);

    private final double[] uniforms = new double[N];
    private final double[] normals = new double[N];
    private final double[] weights = new double[N];
    private final double[] out = new double[N];
    private final ColumnSurvey survey = new ColumnSurvey();
    private final double[] beyond = new double[N];
    private final double[] sums = new double[10];
    private long index;

    @Setup
    public void drawInputs() {
        stream.fillUniform(uniforms, 0, N);
        stream.fillGaussian(normals, 0, N);
    }

    @Benchmark
    public double[] uniform() {
        stream.fillUniform(out, 0, N);
        return out;
    }

    @Benchmark
    public double[] uniformSingly() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = stream.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] uniformCommons() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = commons.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] uniformJdk() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = jdk.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] uniformSsj() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = ssj.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] normal() {
        stream.fillGaussian(out, 0, N);
        return out;
    }

    @Benchmark
    public double[] normalSingly() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = stream.nextGaussian();
        }
        return values;
    }

    @Benchmark
    public double[] normalCommons() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = commonsNormal.sample();
        }
        return values;
    }

    @Benchmark
    public double[] normalJdk() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = jdk.nextGaussian();
        }
        return values;
    }

    @Benchmark
    public double[] normalSsj() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = ssjNormal.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] exponential() {
        stream.fillExponential(out, 0, N);
        return out;
    }

    @Benchmark
    public double[] exponentialCommons() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = commonsExponential.sample();
        }
        return values;
    }

    @Benchmark
    public double[] exponentialJdk() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = jdk.nextExponential();
        }
        return values;
    }

    @Benchmark
    public double[] gamma() {
        stream.fillGamma(SHAPE, out, 0, N);
        return out;
    }

    @Benchmark
    public double[] gammaCommons() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = commonsGamma.sample();
        }
        return values;
    }

    @Benchmark
    public double[] gammaSsj() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = ssjGamma.nextDouble();
        }
        return values;
    }

    @Benchmark
    public double[] exp() {
        Columns.exp(normals, 0, out, N);
        return out;
    }

    @Benchmark
    public double[] expJdk() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.exp(normals[i]);
        }
        return values;
    }

    @Benchmark
    public double[] log() {
        Columns.log(uniforms, out, N);
        return out;
    }

    @Benchmark
    public double[] logJdk() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.log(uniforms[i]);
        }
        return values;
    }

    @Benchmark
    public double[] quantile() {
        Columns.normalQuantile(uniforms, out, N);
        return out;
    }

    @Benchmark
    public double[] quantileSsj() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = NormalDist.inverseF01(uniforms[i]);
        }
        return values;
    }

    @Benchmark
    public double[] cdf() {
        Columns.normalCdf(normals, out, N);
        return out;
    }

    @Benchmark
    public double[] cdfSsj() {
        double[] values = out;
        for (int i = 0; i < values.length; i++) {
            values[i] = NormalDist.cdf01(normals[i]);
        }
        return values;
    }

    @Benchmark
    @OperationsPerInvocation(1)
    public double restartAndDraw() {
        stream.restart(1, index++);
        return stream.nextGaussian();
    }

    /** The kernels that self-normalised importance sampling calls on one column, diagnostics included. */
    @Benchmark
    public double pipeline() {
        double[] y = out;
        double[] w = weights;
        stream.fillGaussian(y, 0, N);
        for (int i = 0; i < N; i++) {
            y[i] *= y[i];
            w[i] = -0.1 * y[i] * y[i];
        }
        Columns.exp(w, Reductions.max(w, N), w, N);
        for (int i = 0; i < N; i++) {
            y[i] *= w[i];
        }
        survey.survey(w, N);
        int extremes = survey.beyond(1, 1, beyond);
        survey.survey(y, N);
        extremes += survey.beyond(1, 2, beyond);
        Reductions.powerSums(w, 0.9, 1, N, sums);
        Reductions.residualSums(y, w, 0.6, 1, N, sums);
        return sums[0] + extremes;
    }

    /** The same estimate with no error bar. */
    @Benchmark
    public double pipelineByHand() {
        double total = 0;
        double weighted = 0;
        for (int i = 0; i < N; i++) {
            double x = commonsNormal.sample();
            double square = x * x;
            double weight = Math.exp(-0.1 * square * square);
            total += weight;
            weighted += weight * square;
        }
        return weighted / total;
    }
}
