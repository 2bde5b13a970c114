package dev.croupier.benchmarks;

import dev.croupier.distribution.Normal;
import dev.croupier.sequence.FilterRun;
import dev.croupier.sequence.ParticleFilter;
import dev.croupier.sequence.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds per particle step of a bootstrap filter, beside one written by hand on Commons RNG. Both follow the same
 * series, resample systematically at half the particles, and give the mean and log likelihood; only Croupier gives
 * errors. Three other filters run first, as they might in a real program.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(FilterBenchmark.PARTICLE_STEPS)
@Warmup(iterations = 14, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(3)
public class FilterBenchmark {
    static final int PARTICLE_STEPS = 20_000_000;
    private static final double LOG_ROOT_2PI = 0.5 * Math.log(2 * Math.PI);

    @Param({"10000", "100000", "1000000"})
    public int particles;

    /** The share of the particles below which both filters resample. */
    @Param("0.5")
    public double threshold;

    private final double[] series = new double[20];
    private FilterRun<Double> alone;
    private FilterRun<Double> shared;
    private FilterRun<Double> drawing;
    private ByHand byHand;

    @Setup
    public void prepare() {
        Random random = new Random(1);
        double level = 0;
        for (int t = 0; t < series.length; t++) {
            level = 0.9 * level + random.nextGaussian();
            series[t] = level + random.nextGaussian();
        }
        for (ParticleFilter<Double> other : List.of(
                filter((x, t, r) -> x[0] += r.nextGaussian(), (y, x) -> -Math.abs(y - x[0])),
                filter((x, t, r) -> x[0] = r.nextExponential(), (y, x) -> -x[0]),
                filter((x, t, r) -> x[0] = x[0] / 2 + r.nextUniform(), (y, x) -> y * x[0]))) {
            FilterRun<Double> run = other.start(50_000, 1, 1);
            Arrays.stream(series).forEach(run::update);
        }
        ParticleFilter.LogLikelihood<Double> likelihood = (y, x) -> Normal.logDensity(y, x[0], 1);
        ParticleFilter<Double> driven = ParticleFilter.of(
                        List.of("x"),
                        (x, r) -> x[0] = r.nextGaussian(),
                        Normal.of(0, 1),
                        (x, t, noise) -> x[0] = 0.9 * x[0] + noise[0],
                        likelihood)
                .resampling(Resampling.SYSTEMATIC, threshold);
        alone = driven.start(particles, 1, 1);
        shared = driven.start(particles, 1);
        drawing = filter((x, t, r) -> x[0] = 0.9 * x[0] + r.nextGaussian(), likelihood)
                .resampling(Resampling.SYSTEMATIC, threshold)
                .start(particles, 1, 1);
        byHand = new ByHand(particles, threshold);
    }

    private static ParticleFilter<Double> filter(
            ParticleFilter.Transition transition, ParticleFilter.LogLikelihood<Double> likelihood) {
        return ParticleFilter.of(List.of("x"), (x, r) -> x[0] = r.nextGaussian(), transition, likelihood);
    }

    @Benchmark
    public double oneThread() {
        return follow(alone);
    }

    /** On one thread, with a transition that draws its own noise from the stream. */
    @Benchmark
    public double ownDraws() {
        return follow(drawing);
    }

    @Benchmark
    public double allCores() {
        return follow(shared);
    }

    private double follow(FilterRun<Double> run) {
        double sum = 0;
        for (int t = 0; t < PARTICLE_STEPS / particles; t++) {
            sum += run.update(series[t % series.length]).get("x").getValue();
        }
        return sum;
    }

    @Benchmark
    public double commonsRng() {
        double sum = 0;
        for (int t = 0; t < PARTICLE_STEPS / particles; t++) {
            sum += byHand.update(series[t % series.length]);
        }
        return sum + byHand.logLikelihood;
    }

    /** A careful plain filter: primitive arrays, log weights, one exponential a particle, and no allocation. */
    private static final class ByHand {
        private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        private final ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        private final double threshold;
        private final double[] logWeights;
        private final double[] weights;
        private double[] x;
        private double[] spare;
        private double logTotal;
        double logLikelihood;

        ByHand(int n, double threshold) {
            this.threshold = threshold;
            logWeights = new double[n];
            weights = new double[n];
            x = new double[n];
            spare = new double[n];
            logTotal = Math.log(n);
        }

        double update(double y) {
            double largest = move(y);
            double total = 0;
            double squares = 0;
            double moment = 0;
            for (int i = 0; i < x.length; i++) {
                double w = Math.exp(logWeights[i] - largest);
                weights[i] = w;
                total += w;
                squares += w * w;
                moment += w * x[i];
            }
            logTotal = largest + Math.log(total);
            logLikelihood += logTotal;
            if (total * total / squares < threshold * x.length) {
                resample(total);
            }
            return moment / total;
        }

        private double move(double y) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < x.length; i++) {
                x[i] = 0.9 * x[i] + normal.sample();
                logWeights[i] += -0.5 * (y - x[i]) * (y - x[i]) - LOG_ROOT_2PI - logTotal;
                if (logWeights[i] > largest) {
                    largest = logWeights[i];
                }
            }
            return largest;
        }

        private void resample(double total) {
            int n = x.length;
            double space = total / n;
            double mark = random.nextDouble() * space;
            double passed = weights[0];
            for (int i = 0, j = 0; i < n; i++, mark += space) {
                while (passed < mark && j < n - 1) {
                    passed += weights[++j];
                }
                spare[i] = x[j];
            }
            double[] old = x;
            x = spare;
            spare = old;
            Arrays.fill(logWeights, 0);
            logTotal = Math.log(n);
        }
    }
}
