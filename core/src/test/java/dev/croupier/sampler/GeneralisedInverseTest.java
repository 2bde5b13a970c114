package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.POSITIVE;
import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static dev.croupier.sampler.Samplers.fromCdf;
import static dev.croupier.sampler.Samplers.fromQuantile;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.DensityKind;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.junit.jupiter.api.Test;

class GeneralisedInverseTest {
    private static double table(double x) {
        return x < 1 ? 0 : x < 2 ? 0.2 : x < 5 ? 0.7 : 1;
    }

    private static double ramp(double x) {
        return Math.max(0, Math.min(1, x));
    }

    @Test
    void textbookQuantileFunctions() {
        ContinuousDistribution exponential = fromQuantile(u -> -log(1 - u) / 3);
        Fit.assertFollows(exponential.draws(200_000, 1), x -> 1 - exp(-3 * x));
        Fit.assertFollows(fromQuantile(Math::sqrt).draws(200_000, 2), x -> x * x);
        Fit.assertSameSinglyAndInBulk(exponential);
        assertThat(exponential.getSupport()).isEqualTo(POSITIVE);
        for (double x : new double[] {1e-6, 0.01, 1, 5}) {
            assertThat(exponential.logDensity(x)).isCloseTo(log(3) - 3 * x, within(1e-6));
        }
        // Five standard errors: a false alarm in 6e-7 of seeds.
        assertThat(Arrays.stream(fromQuantile(u -> u <= 0.7 ? 0 : 1).draws(100_000, 3))
                                .sum()
                        / 1e5)
                .isCloseTo(0.3, within(5 * sqrt(0.21 / 1e5)));
    }

    @Test
    void aFiniteTableObeysTheLawsOfTheGeneralisedInverse() {
        for (ContinuousDistribution d : List.of(
                fromCdf(REAL, GeneralisedInverseTest::table),
                fromCdf(Support.of(1, 5), GeneralisedInverseTest::table),
                fromQuantile(u -> u <= 0.2 ? 1 : u <= 0.7 ? 2 : 5))) {
            for (int i = 1; i < 1000; i++) {
                double u = i / 1000.0;
                double x = 1 + 4 * u;
                assertThat(d.quantile(u)).isEqualTo(u <= 0.2 ? 1 : u <= 0.7 ? 2 : 5);
                assertThat(d.cdf(x)).isEqualTo(table(x));
                assertThat(d.quantile(d.cdf(x))).isLessThanOrEqualTo(x);
                assertThat(d.cdf(d.quantile(u))).isGreaterThanOrEqualTo(u);
            }
            assertThat(d.densityKind()).isEqualTo(DensityKind.NONE);
            assertThatThrownBy(() -> d.logDensity(2)).hasMessageContaining("no density");
        }
    }

    @Test
    void aGapHasNoDrawsAndNoDensity() {
        for (ContinuousDistribution d : List.of(
                fromCdf(REAL, x -> (ramp(x) + ramp(x - 2)) / 2), fromQuantile(u -> u <= 0.5 ? 2 * u : 2 * u + 1))) {
            assertThat(d.quantile(0.5)).isCloseTo(1, within(1e-9));
            assertThat(d.quantile(Math.nextUp(0.5))).isCloseTo(2, within(1e-9));
            assertThat(d.logDensity(1.5)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(d.logDensity(1 + 1e-7)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(d.logDensity(1 - 1e-7)).isCloseTo(log(0.5), within(1e-7));
            assertThat(d.logDensity(2 + 1e-7)).isCloseTo(log(0.5), within(1e-7));
        }
    }

    @Test
    void anAtomBesideAContinuousPartIsDrawnExactly() {
        ContinuousDistribution inflated = fromCdf(REAL, x -> x < 0 ? 0 : 1 - 0.75 * exp(-x));
        assertThat(inflated.quantile(0.1)).isZero();
        assertThat(inflated.quantile(0.25)).isZero();
        assertThat(inflated.quantile(0.625)).isCloseTo(log(2), within(1e-9));
        assertThat(fromCdf(REAL, x -> x < 3 ? 0 : 1).draws(100, 1)).containsOnly(3);
        assertThatThrownBy(() -> fromQuantile(u -> Math.min(u, 0.9999)).logDensity(0.9999))
                .hasMessageContaining("no density");
    }

    @Test
    void agreesWithCommonsStatistics() {
        for (var known : List.<org.apache.commons.statistics.distribution.ContinuousDistribution>of(
                NormalDistribution.of(1000, 1),
                NormalDistribution.of(0, 1e-11),
                CauchyDistribution.of(0, 1),
                GammaDistribution.of(0.1, 1),
                BetaDistribution.of(2, 0.7),
                TriangularDistribution.of(0, 0.25, 1))) {
            Support support = Support.of(known.getSupportLowerBound(), known.getSupportUpperBound());
            ContinuousDistribution byCdf = fromCdf(support, known::cumulativeProbability);
            ContinuousDistribution byQuantile = fromQuantile(known::inverseCumulativeProbability);
            Fit.assertSameSinglyAndInBulk(byCdf);
            for (double z = -5; z < 4; z += 0.13) {
                double u = Fit.phi(z);
                double x = byCdf.quantile(u);
                assertThat(known.cumulativeProbability(x)).isCloseTo(u, within(1e-10));
                assertThat(byQuantile.cdf(x)).isCloseTo(u, within(1e-9));
                assertThat(byCdf.logDensity(x)).as("%s at %s", known, x).isCloseTo(known.logDensity(x), within(1e-5));
                assertThat(byQuantile.logDensity(x))
                        .as("%s at %s", known, x)
                        .isCloseTo(known.logDensity(x), within(1e-4));
            }
        }
    }

    @Test
    void aCdfMayOverflowWhereItNoLongerMatters() {
        for (RealFunction cdf : List.<RealFunction>of(
                x -> exp(x) / (1 + exp(x)), x -> 0.5 + x / sqrt(1 + x * x) / 2, x -> 0.5 + Math.atan(x) / PI)) {
            Fit.assertFollows(fromCdf(REAL, cdf).draws(100_000, 4), cdf::apply);
        }
    }

    @Test
    void refusesWhatIsNoCdfOrQuantileFunction() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromQuantile(u -> -log(u)))
                .withMessageContaining("not decrease");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromQuantile(u -> sqrt(u - 0.5)))
                .withMessageContaining("NaN at");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(UNIT, x -> x / 2))
                .withMessageContaining("from 0 to 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(Support.of(0, 2), x -> x * x))
                .withMessageContaining("4.0 at 2.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(REAL, x -> 1 - exp(-x)))
                .withMessageContaining("[0, 1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(REAL, x -> Fit.phi(-x)))
                .withMessageContaining("not decrease");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(REAL, x -> 0.9 * Fit.phi(x)))
                .withMessageContaining("from 0 to 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fromCdf(UNIT, x -> x + Math.sin(2 * PI * x) / 5))
                .withMessageContaining("not decrease");
    }
}
