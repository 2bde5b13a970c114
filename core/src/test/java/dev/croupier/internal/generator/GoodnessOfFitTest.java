package dev.croupier.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check has a false-alarm rate of 1e-5 or less, and there are under a hundred: 0.1% in all. */
class GoodnessOfFitTest {
    private static final double ALARM = 1e-5;
    private static final double SIGMAS = 4.5;
    private static final int MILLION = 1_000_000;
    private static final DoubleUnaryOperator NORMAL_QUANTILE =
            NormalDistribution.of(0, 1)::inverseCumulativeProbability;

    private final RandomStream stream = RandomStream.of(5);

    @Test
    void uniformNormalAndExponentialFit() {
        assertFits(stream::nextUniform, p -> p, MILLION);
        assertFits(stream::nextGaussian, NORMAL_QUANTILE, 3 * MILLION);
        assertFits(stream::nextExponential, p -> -Math.log1p(-p), 3 * MILLION);
    }

    @Test
    void theMersenneTwisterDrivesTheSamplers() {
        assertFits(RandomStream.from(new MersenneTwister(5))::nextGaussian, NORMAL_QUANTILE, MILLION);
    }

    /** Only the words that pick no layer reach the far tail, so feeding those alone stands for 300 times as many. */
    @Test
    void farTailsHaveTheRightMass() {
        double[] normal = beyondTheLayers(StandardNormal::inLayer, StandardNormal::draw);
        for (double x = 4.1; x < 5.4; x += 0.2) {
            assertTailMass(normal, x, Erfc.value(x / Math.sqrt(2)));
        }
        double[] exponential = beyondTheLayers(StandardExponential::inLayer, StandardExponential::draw);
        for (double x = 9.5; x < 16; x++) {
            assertTailMass(exponential, x, Math.exp(-x));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5, 0.999, 1, 1.5, 2.5, 30, 5000, 2e6})
    void gammaFits(double shape) {
        DoubleUnaryOperator quantile = GammaDistribution.of(shape, 1)::inverseCumulativeProbability;
        assertFits(() -> stream.nextGamma(shape), quantile, MILLION);
        assertFits(() -> Math.exp(stream.nextLogGamma(shape)), quantile, MILLION / 5);
    }

    @Test
    void gammaOfHugeShapeIsNormal() {
        assertFits(() -> (stream.nextGamma(1e22) - 1e22) / 1e11, NORMAL_QUANTILE, MILLION);
        assertThat(DoubleStream.generate(() -> stream.nextGamma(1e300)).limit(2000))
                .containsOnly(1e300);
    }

    @Test
    void gammaOfTinyShapeRoundsToZeroButNotInLogSpace() {
        double[] x = new double[MILLION];
        stream.fillGamma(0.001, x, 0, MILLION);
        // P(X < 2^-1075) = 2^-1.075 / Γ(1.001).
        assertThat(Arrays.stream(x).filter(v -> v == 0).count() / 1e6).isCloseTo(0.474945, within(SIGMAS * 0.0005));
        stream.fillLogGamma(0.001, x, 0, MILLION);
        assertThat(Arrays.stream(x).average().orElseThrow()).isCloseTo(-1000.5755719, within(SIGMAS));
        assertFits(() -> stream.nextLogGamma(1e-300) * 1e-300, Math::log, MILLION / 5);
    }

    @Test
    void firstDrawsAreUniformAndUncorrelatedAcrossSeedsAndIndices() {
        assertIndependentUniforms(
                LongStream.range(0, 10_000).mapToDouble(i -> RandomStream.of(i).nextUniform()));
        assertIndependentUniforms(LongStream.range(0, 10_000)
                .mapToDouble(i -> RandomStream.of(0, i).nextUniform()));
        assertIndependentUniforms(LongStream.range(0, 10_000)
                .mapToDouble(i -> RandomStream.of(i, -i).nextUniform()));
        assertIndependentUniforms(DoubleStream.generate(stream::nextUniform).limit(100_000));
    }

    private static void assertIndependentUniforms(DoubleStream draws) {
        double[] u = draws.toArray();
        assertFits(Arrays.stream(u).iterator()::nextDouble, p -> p, u.length);
        for (int lag : new int[] {1, 2, 8}) {
            double correlation = new PearsonsCorrelation()
                    .correlation(Arrays.copyOf(u, u.length - lag), Arrays.copyOfRange(u, lag, u.length));
            assertThat(correlation).isCloseTo(0, within(SIGMAS / Math.sqrt(u.length)));
        }
    }

    /** A million draws for each of the top slots that hold no layer: the far tail of 1,024 million draws. */
    private double[] beyondTheLayers(LongToDoubleFunction inLayer, LongToDoubleFunction draw) {
        return LongStream.range(0, 1024)
                .map(slot -> slot << Ziggurat.LAYER_SHIFT)
                .filter(slot -> Double.isNaN(inLayer.applyAsDouble(slot)))
                .flatMap(slot -> LongStream.range(0, MILLION).map(i -> slot | stream.nextLong() >>> 10))
                .mapToDouble(word -> Math.abs(draw.applyAsDouble(word)))
                .filter(x -> x > 4)
                .toArray();
    }

    private static void assertTailMass(double[] draws, double x, double mass) {
        double expected = mass * 1024 * MILLION;
        double count = Arrays.stream(draws).filter(v -> v > x).count();
        assertThat(count).as("beyond %s", x).isCloseTo(expected, within(SIGMAS * Math.sqrt(expected)));
    }

    /** A chi-squared test on 100 equal bins, the outer two halved again and again while 25 draws are expected. */
    private static void assertFits(DoubleSupplier draws, DoubleUnaryOperator quantile, int n) {
        double[] levels = DoubleStream.concat(
                        IntStream.range(1, 100).mapToDouble(i -> i / 100.0),
                        DoubleStream.iterate(0.005, p -> p * n >= 25, p -> p / 2)
                                .flatMap(p -> DoubleStream.of(p, 1 - p)))
                .sorted()
                .toArray();
        double[] edges = Arrays.stream(levels).map(quantile).toArray();
        long[] counts = new long[edges.length + 1];
        for (int i = 0; i < n; i++) {
            int found = Arrays.binarySearch(edges, draws.getAsDouble());
            counts[found < 0 ? -found - 1 : found]++;
        }
        double[] expected = new double[counts.length];
        Arrays.setAll(expected, i -> n * ((i < levels.length ? levels[i] : 1) - (i > 0 ? levels[i - 1] : 0)));
        assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(ALARM);
    }
}
