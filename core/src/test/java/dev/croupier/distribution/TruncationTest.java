package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Truncation where tails cancel or underflow, against closed forms. Two tests of fit: false alarms 2 in a million. */
class TruncationTest {
    private static final double END = POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 20, 500, 800, 1e6})
    void anExponentialForgets(double start) {
        TruncatedContinuous d = Exponential.of(1).truncated(start, END);
        assertThat(d.getLogMass()).isCloseTo(-start, within(1e-9));
        for (double p : new double[] {0.9, 0.5, 1e-3, 1e-25}) {
            assertThat(d.inverseSurvival(p) - start).isCloseTo(-Math.log(p), within(1e-8));
            assertThat(d.survival(start - Math.log(p))).isCloseTo(p, withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 10", "0.5, 2000", "1e-3, 1000000", "1e-9, 1000000000000"})
    void aGeometricForgets(double p, long failures) {
        Geometric whole = Geometric.of(p);
        TruncatedDiscrete d = whole.truncated(failures + 1, Long.MAX_VALUE);
        assertThat(d.getLogMass()).isCloseTo(failures * Math.log1p(-p), within(1e-9));
        for (double level : new double[] {1e-4, 0.3, 0.999}) {
            long k = whole.quantile(level);
            assertThat(d.quantile(level) - failures).isCloseTo(k, within((long) (1e-9 * k / (1 - level))));
            assertThat(d.cdf(failures + k)).isCloseTo(whole.cdf(k), within(1e-9));
        }
    }

    @Test
    void aNormalTailIsExponentialWhenVeryFarOut() {
        // Its mean is 1e9 standard deviations below 0, where the log density has no digits left after the point.
        TruncatedContinuous d = Normal.of(-1e9, 1).truncated(0, END);
        assertThat(d.quantile(0.5)).isCloseTo(Math.log(2) / 1e9, withinPercentage(1e-8));
        assertThat(d.logDensity(0)).isCloseTo(Math.log(1e9), within(1e-10));
        GoodnessOfFit.assertFits(d.draws(100_000, 1), Exponential.of(1e9));
    }

    @Test
    void aSliverIsUniform() {
        TruncatedContinuous d = Cauchy.of(0, 1).truncated(1, 1 + 0x1p-30);
        assertThat(d.getLogMass()).isCloseTo(Math.log(0x1p-31 / Math.PI), within(1e-9));
        assertThat(d.cdf(1 + 0x1p-32)).isCloseTo(0.25, within(1e-9));
        assertThat(Poisson.of(1e16)
                        .truncated(10_000_000_000_000_001L, 10_000_000_000_000_004L)
                        .cdf(10_000_000_000_000_001L))
                .isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aFaintModeBetweenTwoOthersIsFound() {
        TruncatedContinuous d = Mixture.of(
                        new double[] {1, 2e-20, 1}, Normal.of(0, 1), Normal.of(47, 1e-3), Normal.of(100, 1))
                .truncated(40, 60);
        assertThat(d.getLogMass()).isCloseTo(Math.log(1e-20), within(1e-12));
        assertThat(d.quantile(0.5)).isCloseTo(47, within(1e-12));
    }

    @Test
    void truncatingTwiceIntersects() {
        TruncatedContinuous d = Exponential.of(1).truncated(900, END).truncated(0, 901);
        assertThat(d.getSupport()).isEqualTo(Support.of(900, 901));
        assertThat(d.getLogMass()).isCloseTo(Math.log1p(-Math.exp(-1)), within(1e-11));
        assertThat(Geometric.of(0.5)
                        .truncated(3, Long.MAX_VALUE)
                        .truncated(0, 3)
                        .getLogMass())
                .isCloseTo(Math.log(0.5), within(1e-14));
    }

    @Test
    void aUsersDistributionWithNoSurvivalFunctionIsRightFarOut() {
        record Plain() implements ContinuousDistribution {
            @Override
            public Support getSupport() {
                return Support.positive();
            }

            @Override
            public double logDensity(double x) {
                return x < 0 ? NEGATIVE_INFINITY : -x;
            }

            @Override
            public double cdf(double x) {
                return -Math.expm1(-Math.max(0, x));
            }

            @Override
            public double quantile(double p) {
                return -Math.log1p(-p);
            }
        }
        for (double start : new double[] {12, 25, 35, 50}) {
            assertThat(new Plain().truncated(start, END).getLogMass()).isCloseTo(-start, within(1e-9));
        }
        GoodnessOfFit.assertFits(
                Arrays.stream(new Plain().truncated(35, END).draws(20_000, 1))
                        .map(x -> x - 35)
                        .toArray(),
                Exponential.of(1));
    }
}
