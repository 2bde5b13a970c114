package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that other libraries get wrong. Means are held to five standard errors: a false alarm in 1 run of 100,000. */
class HardCasesTest {
    private static final int N = 200_000;

    private static void assertMean(DoubleStream draws, double mean, double sd) {
        assertThat(draws.average().orElseThrow()).isCloseTo(mean, within(5 * sd / Math.sqrt(N)));
    }

    @ParameterizedTest
    @CsvSource({
        "10, 11, 10.09806837493, -53.2313102256",
        "38, Infinity, 38.02627946658, -726.5572160188",
        "100, 101, 100.009998001, -5005.524208694"
    })
    void farTailsOfTheNormal(double lower, double upper, double mean, double logMass) {
        TruncatedContinuous right = Normal.of(0, 1).truncated(lower, upper);
        TruncatedContinuous left = Normal.of(0, 1).truncated(-upper, -lower);
        assertThat(right.getLogMass()).isCloseTo(logMass, within(1e-9));
        assertThat(left.getLogMass()).isCloseTo(logMass, within(1e-9));
        assertMean(Arrays.stream(right.draws(N, 1)), mean, 1 / lower);
        assertMean(Arrays.stream(left.draws(N, 2)), -mean, 1 / lower);
    }

    @Test
    void aNormalTruncatedAboutItsMean() {
        assertMean(Arrays.stream(Normal.of(1, 0.1).truncated(0.7, 1.3).draws(N, 1)), 1, 0.1);
    }

    @Test
    void quantilesFarOut() {
        assertThat(Gamma.of(0.1, 1).quantile(1e-6)).isCloseTo(6.073048362e-61, withinPercentage(1e-7));
        assertThat(Normal.of(0, 1).quantile(1e-20)).isCloseTo(-9.262340089798409, within(1e-14));
    }

    @Test
    void aMixtureWithAGap() {
        ContinuousDistribution d = Mixture.of(new double[] {1, 1}, Uniform.of(0, 1), Uniform.of(2, 3));
        assertThat(d.quantile(0.5)).isEqualTo(1);
        assertThat(d.inverseSurvival(0.5)).isCloseTo(1, within(1e-15));
        assertThat(d.logDensity(1.5)).isEqualTo(NEGATIVE_INFINITY);
        assertThat(Arrays.stream(d.draws(N, 1)).noneMatch(x -> x > 1 && x < 2)).isTrue();
    }

    @Test
    void aGammaThatUnderflows() {
        Gamma d = Gamma.of(0.001, 1);
        // P(X < 2^-1075) = 2^-1.075 / Γ(1.001).
        assertMean(Arrays.stream(d.draws(N, 1)).map(x -> x == 0 ? 1 : 0), 0.47494, 0.5);
        assertMean(Arrays.stream(d.logDraws(N, 2)), -1000.5755719, 1000);
        assertThat(Gamma.of(0.001, 2).drawLog(RandomStream.of(2)))
                .isCloseTo(d.logDraws(1, 2)[0] + Math.log(2), within(1e-11));
    }

    @Test
    void aBetaAtItsEnds() {
        // The squared deviation is 1/4 but for one draw in 250 or so; its standard deviation is 0.0091.
        assertMean(
                Arrays.stream(Beta.of(0.001, 0.001).draws(N, 1)).map(x -> (x - 0.5) * (x - 0.5)), 0.249500998, 0.0092);
    }

    @ParameterizedTest
    @ValueSource(longs = {604_800, 10_000_000_000_000_000L, 1L << 62})
    void aHugePoissonHasItsVarianceAndEveryLastDigit(long mean) {
        long[] draws = Poisson.of((double) mean).draws(N, 1);
        assertMean(Arrays.stream(draws).mapToDouble(k -> Math.pow((double) (k - mean), 2) / mean), 1, Math.sqrt(2));
        assertMean(Arrays.stream(draws).mapToDouble(k -> (double) (k & 1)), 0.5, 0.5);
    }

    @Test
    void aBinomialOfVastlyManyTrials() {
        Binomial d = Binomial.of(1L << 61, 1e-18);
        assertThat(Math.exp(d.logDensity(0))).isCloseTo(0.0996747385, within(1e-10));
        assertMean(Arrays.stream(d.draws(N, 1)).asDoubleStream(), 2.305843009, 1.52);
    }

    @Test
    void aGeometricBeyondAnIntOrALong() {
        assertMean(Arrays.stream(Geometric.of(1e-9).draws(N, 1)).asDoubleStream(), 1e9, 1e9);
        assertThat(Arrays.stream(Geometric.of(1e-20).draws(N, 1)).allMatch(k -> k > 0))
                .isTrue();
        assertMean(Arrays.stream(Contract.columns(Geometric.of(1e-20), N, 1, false)[0]), 1e20, 1e20);
    }

    @Test
    void aZeroWeightIsNeverDrawnWhateverTheBits() {
        for (double[] weights : new double[][] {{0, 1}, {0.7, 0.2, 0.1, 0}, {0, 1e-300, 0, 1e308, 1e308, 0}}) {
            for (long top = 0; top < 64; top++) {
                for (long bits : new long[] {top << 58, (top << 58) - 1}) {
                    RandomGenerator stuck = () -> bits;
                    assertThat(weights[(int) Categorical.of(weights).draw(RandomStream.from(stuck))])
                            .isPositive();
                    assertThat(weights[
                                    (int) Categorical.of(weights).byInversion().draw(RandomStream.from(stuck))])
                            .isPositive();
                }
            }
        }
    }

    private static void assertRefused(String start, ThrowingCallable call) {
        assertThatIllegalArgumentException()
                .isThrownBy(call)
                .withMessageStartingWith(start + " must")
                .withMessageContaining("but was");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1})
    void badScalesAndProbabilitiesAreRefused(double bad) {
        assertRefused("sd", () -> Normal.of(0, bad));
        assertRefused("sd", () -> HalfNormal.of(bad));
        assertRefused("sdLog", () -> LogNormal.of(0, bad));
        assertRefused("upper", () -> Uniform.of(0, bad));
        assertRefused("rate", () -> Exponential.of(bad));
        assertRefused("shape", () -> Gamma.of(bad, 1));
        assertRefused("beta", () -> Beta.of(1, bad));
        assertRefused("df", () -> StudentT.of(bad));
        assertRefused("scale", () -> Cauchy.of(0, bad));
        assertRefused("scale", () -> HalfCauchy.of(bad));
        assertRefused("scale", () -> Laplace.of(0, bad));
        assertRefused("scale", () -> Gumbel.of(0, bad));
        assertRefused("shape", () -> Weibull.of(bad, 1));
        assertRefused("shape", () -> Pareto.of(1, bad));
        assertRefused("mode", () -> Triangular.of(0, bad, 1));
        assertRefused("p", () -> Bernoulli.of(bad));
        assertRefused("p", () -> Binomial.of(1, bad));
        assertRefused("p", () -> Geometric.of(bad));
        assertRefused("mean", () -> Poisson.of(bad));
        assertRefused("weights[1]", () -> Categorical.of(1, bad));
        assertRefused("weights[0]", () -> Mixture.of(new double[] {bad}, Normal.of(0, 1)));
        assertRefused("alpha[1]", () -> Dirichlet.of(1, bad));
    }

    @Test
    void badShapesAreRefused() {
        Normal normal = Normal.of(0, 1);
        assertRefused("mean", () -> Normal.of(Double.NaN, 1));
        assertRefused("mean", () -> Poisson.of(1e306));
        assertRefused("trials", () -> Binomial.of(-1, 0.5));
        assertRefused("upper", () -> Uniform.of(1, 1));
        assertRefused("upper", () -> normal.truncated(2, 1));
        assertRefused("upper", () -> Poisson.of(1).truncated(2, 1));
        assertRefused("range", () -> Exponential.of(1).truncated(-2, 0));
        assertRefused("range", () -> Categorical.of(1, 0, 1).truncated(1, 1));
        assertRefused(
                "range",
                () -> Mixture.of(new double[] {1, 1}, Uniform.of(0, 1), Uniform.of(2, 3))
                        .truncated(1, 2));
        assertRefused("weights", () -> Categorical.of(0, 0));
        assertRefused("weights", Categorical::of);
        assertRefused("weights", () -> Mixture.of(new double[] {1, 1}, normal));
        assertRefused("each component", () -> Mixture.of(new double[] {1, 1}, normal.repeated(2), normal.repeated(3)));
        assertRefused("n", () -> normal.repeated(0));
        assertRefused("covariance", () -> MultivariateNormal.of(new double[2], new double[][] {{1, 2}, {2, 1}}));
        assertRefused(
                "covariance", () -> MultivariateNormal.of(new double[2], new double[][] {{0, 1e-30}, {1e-30, 1}}));
        assertRefused(
                "covariance",
                () -> MultivariateNormal.of(
                        new double[3], new double[][] {{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}}));
        assertRefused(
                "covariance[1][0]", () -> MultivariateNormal.of(new double[2], new double[][] {{1, 0.5}, {0, 1}}));
        assertRefused("scale", () -> MultivariateT.of(3, new double[2], new double[1][1]));
    }
}
