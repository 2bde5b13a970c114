package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.Moments;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three tests of fit for each of about seventy regimes: a false alarm in 2 runs of 10,000. */
class ContinuousContractTest {
    private static final String REGIMES = "dev.croupier.distribution.Regimes#continuous";

    @ParameterizedTest
    @MethodSource(REGIMES)
    void aMillionDrawsFit(ContinuousDistribution d) {
        GoodnessOfFit.assertFits(d.draws(1_000_000, 1), d);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void columnsFit(ContinuousDistribution d) {
        GoodnessOfFit.assertFits(Contract.columns(d, 50_000, 2, false)[0], d);
        GoodnessOfFit.assertFits(Contract.columns(d, 20_000, 3, true)[0], d);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void quantilesUndoBothTails(ContinuousDistribution d) {
        // A share of a range is a difference of tails, so its error is absolute at an end that was cut.
        boolean cut = d instanceof TruncatedContinuous;
        Contract.assertRoundTrips(d, cut ? 1e-8 : 1e-10, cut ? Arrays.copyOf(Contract.LEVELS, 8) : Contract.LEVELS);
        assertThat(d.quantile(0)).isCloseTo(d.getSupport().getLower(), within(0.0));
        assertThat(d.quantile(1)).isCloseTo(d.getSupport().getUpper(), within(0.0));
        assertThat(d.inverseSurvival(1)).isCloseTo(d.getSupport().getLower(), within(0.0));
        assertThat(d.inverseSurvival(0)).isCloseTo(d.getSupport().getUpper(), within(0.0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> d.quantile(Double.NaN))
                .withMessageStartingWith("p must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> d.inverseSurvival(1.5))
                .withMessageStartingWith("p must");
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void theDensityIntegratesToTheCdf(ContinuousDistribution d) {
        Contract.assertDensityMatchesCdf(d, 1e-8);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void closedFormMomentsAgreeWithQuadrature(ContinuousDistribution d) {
        Moments closed = Moments.of(d, 0);
        Moments integrated = Moments.byQuadrature(d::quantile, d::inverseSurvival);
        if (Double.isFinite(closed.variance())) {
            double sd = Math.sqrt(closed.variance());
            assertThat(integrated.mean()).isCloseTo(closed.mean(), within(1e-7 * sd));
            assertThat(integrated.variance()).isCloseTo(closed.variance(), within(1e-7 * sd * sd));
        } else {
            assertThat(Double.valueOf(integrated.variance())).isEqualTo(Double.valueOf(closed.variance()));
            assertThat(Double.valueOf((float) (1 + integrated.mean())))
                    .isEqualTo(Double.valueOf((float) (1 + closed.mean())));
        }
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void nothingLiesOutsideTheSupport(ContinuousDistribution d) {
        for (double x :
                new double[] {NEGATIVE_INFINITY, Math.nextDown(d.getSupport().getLower())}) {
            assertThat(new double[] {d.logDensity(x), d.cdf(x) + 0.0, d.survival(x)})
                    .containsExactly(NEGATIVE_INFINITY, 0, 1);
        }
        for (double x :
                new double[] {POSITIVE_INFINITY, Math.nextUp(d.getSupport().getUpper())}) {
            assertThat(new double[] {d.logDensity(x), d.cdf(x), d.survival(x) + 0.0})
                    .containsExactly(NEGATIVE_INFINITY, 1, 0);
        }
        assertThat(d.logDensity(Double.NaN)).isNaN();
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void columnsAgreeWithScalars(ContinuousDistribution d) {
        DoubleStream edges = DoubleStream.of(
                0, 1, -1, 1e200, -1e200, POSITIVE_INFINITY, NEGATIVE_INFINITY, d.quantile(0), d.quantile(1));
        double[][] x = {
            DoubleStream.concat(edges, Arrays.stream(d.draws(100, 4))).toArray()
        };
        Contract.assertColumnDensities(d, x, point -> d.logDensity(point[0]));
        double[][] u = {
            IntStream.rangeClosed(-80, 80)
                    .mapToDouble(i -> Scalars.normalCdf(i / 10.0))
                    .toArray()
        };
        double[][] y = new double[1][u[0].length];
        d.columnar(u[0].length).transform(u, y, u[0].length);
        double spread = d.quantile(0.6) - d.quantile(0.4);
        for (int i = 0; i < u[0].length; i++) {
            double expected = d.quantile(u[0][i]);
            double scale = Math.abs(expected) + (d.getSupport().getLower() < 0 ? spread : 1e-290);
            assertThat(y[0][i]).as("at %s", u[0][i]).isCloseTo(expected, within(1e-10 * scale));
        }
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void drawsAreTheSameSinglyAndInBulk(ContinuousDistribution d) {
        Contract.assertSameSinglyAndInBulk(d);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void stuckBitsDoNoHarm(ContinuousDistribution d) {
        Contract.assertSurvivesStuckBits(d);
    }
}
