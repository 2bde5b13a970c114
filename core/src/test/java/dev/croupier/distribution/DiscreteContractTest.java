package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.columnar.NormalScores;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three tests of fit for each of about forty regimes: a false alarm in 1 run of 10,000. */
class DiscreteContractTest {
    private static final String REGIMES = "dev.croupier.distribution.Regimes#discrete";

    @ParameterizedTest
    @MethodSource(REGIMES)
    void aMillionDrawsFit(DiscreteDistribution d) {
        long[] draws = d.draws(1_000_000, 1);
        GoodnessOfFit.assertFits(draws, d);
        assertThat(Arrays.stream(draws, 0, 10_000).allMatch(k -> d.logDensity(k) > NEGATIVE_INFINITY))
                .isTrue();
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void columnsFit(DiscreteDistribution d) {
        for (boolean transformed : new boolean[] {false, true}) {
            double[] x = Contract.columns(d, 50_000, 2, transformed)[0];
            GoodnessOfFit.assertFits(Arrays.stream(x).mapToLong(k -> (long) k).toArray(), d);
        }
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void quantilesAreGeneralisedInverses(DiscreteDistribution d) {
        Contract.assertRoundTrips(d, Contract.LEVELS);
        Contract.assertRoundTrips(d, 0.7, 0.99, 1 - 1e-6);
        assertThat(d.quantile(0)).isEqualTo((long) d.getSupport().getLower()).isEqualTo(d.inverseSurvival(1));
        assertThat(d.quantile(1)).isEqualTo((long) d.getSupport().getUpper()).isEqualTo(d.inverseSurvival(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> d.quantile(Double.NaN))
                .withMessageStartingWith("p must");
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void probabilitiesSumToTheCdf(DiscreteDistribution d) {
        Contract.assertDensityMatchesCdf(d, 1e-10);
        assertThat(new double[] {
                    d.logDensity(Long.MIN_VALUE),
                    d.cdf(Long.MIN_VALUE),
                    d.survival(Long.MIN_VALUE),
                    d.cdf(Long.MAX_VALUE)
                })
                .containsExactly(NEGATIVE_INFINITY, 0, 1, 1);
    }

    /** The midpoint rule over normal scores, whose error is up to half its step at each jump. */
    @ParameterizedTest
    @MethodSource(REGIMES)
    void momentsAgreeWithTheQuantiles(DiscreteDistribution d) {
        double mean = Distributions.mean(d);
        double variance = Distributions.variance(d);
        double step = 1 / 128.0;
        double offset = 0;
        double squares = 0;
        for (int i = -640; i < 640; i++) {
            double z = step * (i + 0.5);
            double weight = step * Math.exp(Normal.logDensity(z, 0, 1));
            double deviation = NormalScores.value(d, z) - mean;
            offset += weight * deviation;
            squares += weight * deviation * deviation;
        }
        assertThat(offset).isCloseTo(0, within(0.01 * Math.sqrt(variance)));
        assertThat(squares).isCloseTo(variance, within(0.02 * variance));
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void columnsAgreeWithScalars(DiscreteDistribution d) {
        DoubleStream edges = DoubleStream.of(0, 1, -1, 0.5, 256, 257, 1e12);
        double[][] x = {
            DoubleStream.concat(edges, Arrays.stream(d.draws(100, 4)).asDoubleStream())
                    .toArray()
        };
        Contract.assertColumnDensities(
                d, x, point -> point[0] == 0.5 ? NEGATIVE_INFINITY : d.logDensity((long) point[0]));
        double[][] u = {Uniform.of(0, 1).draws(5000, 5)};
        double[][] y = new double[1][u[0].length];
        d.columnar(u[0].length).transform(u, y, u[0].length);
        assertThat(y[0])
                .isEqualTo(Arrays.stream(u[0]).map(p -> (double) d.quantile(p)).toArray());
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void drawsAreTheSameSinglyAndInBulk(DiscreteDistribution d) {
        Contract.assertSameSinglyAndInBulk(d);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void stuckBitsDoNoHarm(DiscreteDistribution d) {
        Contract.assertSurvivesStuckBits(d);
    }
}
