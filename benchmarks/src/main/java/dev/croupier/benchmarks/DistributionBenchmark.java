package dev.croupier.benchmarks;

import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Categorical;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Poisson;
import dev.croupier.random.RandomStream;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.MarsagliaTsangWangDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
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
import umontreal.ssj.probdist.BinomialDist;
import umontreal.ssj.probdist.DiscreteDistributionInt;
import umontreal.ssj.probdist.PoissonDist;
import umontreal.ssj.randvar.BetaRejectionLoglogisticGen;
import umontreal.ssj.rng.LFSR113;

/**
 * Bulk draws of the beta, Poisson, binomial and categorical beside the samplers of Commons RNG and SSJ, in nanoseconds
 * a draw. The JDK has none of the four. A case is "family parameters... sampler"; "tables" is Commons RNG's
 * Marsaglia-Tsang-Wang sampler, which rounds probabilities to 30 bits.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DistributionBenchmark.SIZE)
@Warmup(iterations = 14, time = 1)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class DistributionBenchmark {
    static final int SIZE = 1024;

    @Param({
        "beta 2 6 croupier",
        "beta 2 6 commons",
        "beta 2 6 ssj",
        "beta 0.5 0.5 croupier",
        "beta 0.5 0.5 commons",
        "beta 0.5 0.5 ssj",
        "poisson 4 croupier",
        "poisson 4 tables",
        "poisson 4 ssj",
        "poisson 1000 croupier",
        "poisson 1000 tables",
        "poisson 1000 ssj",
        "poisson 604800 croupier",
        "poisson 604800 commons",
        "poisson 604800 ssj",
        "binomial 100 0.3 croupier",
        "binomial 100 0.3 tables",
        "binomial 100 0.3 ssj",
        "categorical 100 croupier",
        "categorical 100 tables",
        "categorical 100 alias",
        "categorical 100 guide"
    })
    public String sampler;

    private final double[] reals = new double[SIZE];
    private final long[] counts = new long[SIZE];
    private final RandomStream random = RandomStream.of(1);
    private final UniformRandomProvider commons = RandomSource.XO_SHI_RO_256_PP.create(1L);
    private final LFSR113 ssj = new LFSR113();
    private Runnable filler;

    @Setup
    public void choose() {
        String[] words = sampler.split(" ", -1);
        String by = words[words.length - 1];
        double first = Double.parseDouble(words[1]);
        filler = switch (words[0]) {
            case "beta" -> beta(first, Double.parseDouble(words[2]), by);
            case "poisson" -> poisson(first, by);
            case "binomial" -> binomial((int) first, Double.parseDouble(words[2]), by);
            default -> categorical((int) first, by);
        };
    }

    @Benchmark
    public double fill() {
        filler.run();
        return reals[0] + counts[0];
    }

    private Runnable beta(double alpha, double beta, String by) {
        return switch (by) {
            case "commons" -> reals(ChengBetaSampler.of(commons, alpha, beta)::sample);
            case "ssj" -> reals(new BetaRejectionLoglogisticGen(ssj, alpha, beta)::nextDouble);
            default -> ours(Beta.of(alpha, beta));
        };
    }

    private Runnable poisson(double mean, String by) {
        return switch (by) {
            case "commons" -> counts(PoissonSampler.of(commons, mean)::sample);
            case "tables" -> counts(MarsagliaTsangWangDiscreteSampler.Poisson.of(commons, mean)::sample);
            case "ssj" -> inverted(new PoissonDist(mean));
            default -> ours(Poisson.of(mean));
        };
    }

    private Runnable binomial(int trials, double p, String by) {
        return switch (by) {
            case "tables" -> counts(MarsagliaTsangWangDiscreteSampler.Binomial.of(commons, trials, p)::sample);
            case "ssj" -> inverted(new BinomialDist(trials, p));
            default -> ours(Binomial.of(trials, p));
        };
    }

    private Runnable categorical(int size, String by) {
        double[] weights = new SplittableRandom(1).doubles(size).toArray();
        return switch (by) {
            case "tables" -> counts(MarsagliaTsangWangDiscreteSampler.Enumerated.of(commons, weights)::sample);
            case "alias" -> counts(AliasMethodDiscreteSampler.of(commons, weights, 0)::sample);
            case "guide" -> counts(GuideTableDiscreteSampler.of(commons, weights, 8)::sample);
            default -> ours(Categorical.of(weights));
        };
    }

    private Runnable ours(ContinuousDistribution distribution) {
        return () -> distribution.fill(random, reals, 0, SIZE);
    }

    private Runnable ours(DiscreteDistribution distribution) {
        return () -> distribution.fill(random, counts, 0, SIZE);
    }

    private Runnable inverted(DiscreteDistributionInt distribution) {
        return counts(() -> distribution.inverseFInt(ssj.nextDouble()));
    }

    private Runnable reals(DoubleSupplier peer) {
        return () -> {
            for (int i = 0; i < SIZE; i++) {
                reals[i] = peer.getAsDouble();
            }
        };
    }

    private Runnable counts(IntSupplier peer) {
        return () -> {
            for (int i = 0; i < SIZE; i++) {
                counts[i] = peer.getAsInt();
            }
        };
    }
}
