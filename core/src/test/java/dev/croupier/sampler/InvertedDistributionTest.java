package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.POSITIVE;
import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static dev.croupier.sampler.Fit.bell;
import static dev.croupier.sampler.Fit.phi;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.sampling.Density;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class InvertedDistributionTest {
    private static InvertedDistribution invert(Support support, RealFunction density, double... hints) {
        return Density.plain(support, density).inverted(1e-10, hints);
    }

    private static void assertRefused(Support support, RealFunction density, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> invert(support, density))
                .withMessageContainingAll(words);
    }

    @Test
    void drawsFollowTheDensity() {
        InvertedDistribution normal = invert(REAL, Fit::bell);
        Fit.assertFollows(normal.draws(1_000_000, 1), Fit::phi);
        Fit.assertSameSinglyAndInBulk(normal);
        assertThat(normal.logDensity(1.5)).isCloseTo(-1.125 - Fit.LOG_ROOT_TWO_PI, within(1e-10));
    }

    @Test
    void columnsMatchQuantilesEvenAtTheEdgesOfGuideCells() {
        InvertedDistribution gap = invert(REAL, x -> abs(abs(x - 1.5) - 1) < 0.5 ? 1 + x : 0);
        double[][] u = new double[1][8191];
        Arrays.setAll(u[0], i -> (i + 1) / 8192.0);
        double[][] x = new double[1][8191];
        gap.columnar(8191).transform(u, x, 8191);
        assertThat(x[0]).containsExactly(Arrays.stream(u[0]).map(gap::quantile).toArray());
    }

    @Test
    void keepsBothModes() {
        InvertedDistribution humps = invert(REAL, x -> bell(x) + bell(x - 20));
        assertThat(humps.quantile(0.25)).isCloseTo(0, within(1e-8));
        assertThat(humps.quantile(0.75)).isCloseTo(20, within(1e-8));
    }

    @Test
    void findsWhereADensityIsCutOff() {
        InvertedDistribution cut = invert(REAL, x -> x > 0 ? exp(-x) : 0);
        assertThat(cut.cdf(4.34)).isCloseTo(0.9869634718, within(1e-10));
        assertThat(cut.getSupport()).isEqualTo(POSITIVE);
        assertThat(invert(REAL, x -> bell(x - 1000)).getSupport()).isEqualTo(REAL);
        assertThat(invert(REAL, x -> 1 / (1 + x * x)).getSupport()).isEqualTo(REAL);
        double[] grid = new double[100_000];
        Arrays.setAll(grid, i -> cut.cdf(i * 0.0005 - 1));
        assertThat(grid).isSorted();
    }

    @Test
    void keepsOutOfAGapToWithinItsError() {
        InvertedDistribution gap = invert(REAL, x -> abs(abs(x - 1.5) - 1) < 0.5 ? 1 : 0);
        for (int k = -2000; k <= 2000; k++) {
            assertThat(abs(gap.quantile(0.5 + k * 1e-13) - 1.5)).isGreaterThanOrEqualTo(0.5 - 1e-10);
        }
        assertThat(gap.logDensity(1.5)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void farTailsKeepTheirDigits() {
        InvertedDistribution normal = Density.logarithmic(REAL, x -> -x * x / 2).inverted(1e-10);
        for (double z : new double[] {4.5, 6, 8, 9.262340089798409, 20, 35}) {
            assertThat(normal.cdf(-z)).isCloseTo(phi(-z), withinPercentage(1e-6));
            assertThat(normal.survival(z)).isCloseTo(phi(-z), withinPercentage(1e-6));
            assertThat(normal.quantile(phi(-z))).isCloseTo(-z, within(1e-8));
            assertThat(normal.inverseSurvival(phi(-z))).isCloseTo(z, within(1e-8));
        }
        assertThat(invert(POSITIVE, x -> pow(x, -0.9) * exp(-x)).quantile(1e-6))
                .isCloseTo(6.073048362e-61, withinPercentage(1e-5));
        assertThat(invert(REAL, x -> 1 / (1 + x * x)).survival(1e100))
                .isCloseTo(1e-100 / Math.PI, withinPercentage(1e-6));
        assertThat(invert(UNIT, x -> pow(x, 5) * (1 - x)).cdf(1e-20)).isCloseTo(7e-120, withinPercentage(1e-6));
    }

    @Test
    void drawsAtAPoleHaveFiniteDensity() {
        InvertedDistribution spiked = invert(UNIT, x -> pow(x * (1 - x), -0.999));
        assertThat(Arrays.stream(spiked.draws(20_000, 2))
                        .map(spiked::logDensity)
                        .allMatch(Double::isFinite))
                .isTrue();
    }

    @Test
    void aHintFindsWhatTheSearchCannot() {
        double at = 7.654_321_987e7;
        assertRefused(REAL, x -> bell(x - at), "hint");
        assertThat(invert(REAL, x -> bell(x - at), at + 3).cdf(at + 1)).isCloseTo(phi(1), within(1e-9));
        assertThat(invert(REAL, x -> bell(x) + bell(x - at), at).cdf(100)).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void honoursOtherErrors() {
        for (double uError : new double[] {1e-2, 1e-5, 1e-13}) {
            InvertedDistribution normal = Density.plain(REAL, Fit::bell).inverted(uError);
            assertThat(normal.getUError()).isEqualTo(uError);
            for (double u = 1e-4; u < 1; u += 1e-3) {
                assertThat(phi(normal.quantile(u))).isCloseTo(u, within(uError));
            }
        }
    }

    @Test
    void refusesWhatHasNoIntegral() {
        assertRefused(REAL, x -> 1, "not integrable");
        assertRefused(REAL, x -> 1 / sqrt(1 + x * x), "not integrable");
        assertRefused(POSITIVE, x -> 1 / (1 + x), "not integrable");
        assertRefused(POSITIVE, x -> x, "not integrable");
        assertRefused(REAL, x -> exp(-x), "Infinity at x = -");
        assertRefused(UNIT, x -> 1 / x, "not integrable", "x = 0.0");
        assertRefused(UNIT, x -> 1 / (1 - x), "not integrable", "x = 1.0");
        assertRefused(UNIT, x -> 1 / pow(x - 0.3, 2), "not integrable", "x = 0.3");
        assertRefused(REAL, x -> 0, "zero at every point");
        assertRefused(REAL, x -> 1e-315 * bell(x), "logarithm");
        assertRefused(REAL, x -> x == 1 ? 1 : 0, "narrow");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Density.logarithmic(REAL, x -> -x).inverted(1e-10))
                .withMessageContaining("not integrable");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Density.logarithmic(REAL, x -> x * x).inverted(1e-10));
    }

    @Test
    void reportsAFaultWithItsPointAndCause() {
        assertRefused(REAL, x -> sqrt(1 - x * x), "NaN at x = ");
        assertRefused(REAL, x -> x * bell(x), "not negative", "at x = -");
        assertRefused(REAL, x -> sqrt(x) * exp(-x), "NaN at x = -");
        assertRefused(UNIT, x -> -1, "-1.0 at x = ");
        assertRefused(Support.of(0, 6), Math::sin, "not negative", "at x = 3.14");
        assertRefused(REAL, x -> x > 3 ? Double.NaN : bell(x), "NaN at x = 3.0");
        assertRefused(REAL, x -> -log(x) * bell(x), "at x = ");
        IllegalStateException cause = new IllegalStateException("broken");
        RealFunction throwing = x -> {
            if (x > 0.5) {
                throw cause;
            }
            return 1;
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> invert(UNIT, throwing))
                .withMessageContaining("x = 0.50")
                .withCause(cause);
    }

    @Test
    void refusesBadArguments() {
        Density flat = Density.plain(UNIT, x -> 1);
        assertThatIllegalArgumentException().isThrownBy(() -> flat.inverted(0)).withMessageContaining("uError");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flat.inverted(1e-9, 2))
                .withMessageContaining("hint");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flat.inverted(1e-9).quantile(Double.NaN));
    }
}
