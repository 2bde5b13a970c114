package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.DensityKind;
import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** About fifty tests of fit and a hundred of five standard errors: a false alarm in 1 run of 8,000. */
class MultivariateTest {
    private static final String REGIMES = "dev.croupier.distribution.Regimes#multivariate";
    private static final double[] CENTRE = {1, -2, 3};
    private static final double[][] MATRIX = {{4, 1.8, -1}, {1.8, 1, -0.3}, {-1, -0.3, 9}};
    private static final int N = 100_000;

    /** A weighted sum of the coordinates has this distribution, however the points are drawn. */
    private static void assertProjection(
            MultivariateDistribution d, ContinuousDistribution expected, double... weights) {
        double[][] rows = d.draws(N, 1);
        ToDoubleFunction<double[]> sum = point -> IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] * point[j])
                .sum();
        GoodnessOfFit.assertFits(Arrays.stream(rows).mapToDouble(sum).toArray(), expected);
        for (boolean transformed : new boolean[] {false, true}) {
            double[][] x = Contract.columns(d, N, 2, transformed);
            GoodnessOfFit.assertFits(
                    IntStream.range(0, N)
                            .mapToDouble(i -> sum.applyAsDouble(Vectors.row(x, i)))
                            .toArray(),
                    expected);
        }
    }

    @Test
    void projectionsOfANormalAreNormalAndOfATAreT() {
        assertProjection(MultivariateNormal.of(CENTRE, MATRIX), Normal.of(5, Math.sqrt(0.8)), 1, -2, 0);
        assertProjection(MultivariateNormal.of(CENTRE, MATRIX), Normal.of(2, Math.sqrt(15)), 1, 1, 1);
        assertProjection(MultivariateT.of(4, CENTRE, MATRIX), StudentT.of(4, 2, Math.sqrt(15)), 1, 1, 1);
        assertProjection(MultivariateT.of(0.7, CENTRE, MATRIX), StudentT.of(0.7, 5, Math.sqrt(0.8)), 1, -2, 0);
    }

    @Test
    void sumsOfADirichletAreBeta() {
        assertProjection(Dirichlet.of(2, 0.5, 7), Beta.of(2.5, 7), 1, 1, 0);
        assertProjection(Dirichlet.of(2, 0.5, 7), Beta.of(0.5, 9), 0, 1, 0);
        assertProjection(Dirichlet.of(0.002, 0.003, 0.001), Beta.of(0.001, 0.005), 0, 0, 1);
    }

    @Test
    void partsAreIndependentAndMixturesChooseOneComponent() {
        MultivariateDistribution near = Normal.of(0, 1).repeated(2);
        MultivariateDistribution far = Independent.of(Normal.of(5, 3), Normal.of(5, 4));
        double[] weights = {1, 3};
        assertProjection(
                Mixture.of(weights, near, far),
                Mixture.of(weights, Normal.of(0, Math.sqrt(2)), Normal.of(10, 5)),
                1,
                1);
    }

    @Test
    void aMixturesColumnIsNotSortedByComponent() {
        ContinuousDistribution d = Mixture.of(new double[] {1, 1}, Uniform.of(0, 1), Uniform.of(2, 3));
        double[] x = Contract.columns(d, N, 1, false)[0];
        long changes =
                IntStream.range(1, N).filter(i -> x[i] < 1.5 != x[i - 1] < 1.5).count();
        assertThat((double) changes).isCloseTo(N / 2.0, within(2.5 * Math.sqrt(N)));
    }

    @Test
    void densitiesMatchOutsideValues() {
        double[] point = {0.5, -1, 7};
        // From SciPy's multivariate_normal, multivariate_t and dirichlet.
        assertThat(MultivariateNormal.of(CENTRE, MATRIX).logDensity(point))
                .isCloseTo(-8.167394742555228, within(1e-12));
        assertThat(MultivariateT.of(4, CENTRE, MATRIX).logDensity(point)).isCloseTo(-7.64520467185884, within(1e-12));
        assertThat(Dirichlet.of(2, 0.5, 7).logDensity(new double[] {0.2, 0.1, 0.7}))
                .isCloseTo(1.9395222362929947, within(1e-12));
        assertThat(Dirichlet.of(2, 0.5, 7).logDensity(new double[] {0.2, 0.1, 0.6}))
                .isEqualTo(NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @MethodSource(REGIMES)
    void columnsAgreeWithScalars(MultivariateDistribution d) {
        double[][] x = Contract.columns(d, 100, 3, false);
        x[0][0] = -1;
        x[1][1] = POSITIVE_INFINITY;
        x[2][2] = 0;
        Contract.assertColumnDensities(d, x, d::logDensity);
        Contract.assertSurvivesStuckBits(d);
        assertThat(Contract.copyOf(d).draws(5, 1)).isDeepEqualTo(d.draws(5, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> d.logDensity(new double[1]))
                .withMessageStartingWith("point must");
    }

    /** Where a fourth moment exists, the sample's mean and variance have errors of their own to judge by. */
    @ParameterizedTest
    @MethodSource(REGIMES)
    void momentsAgreeWithDraws(MultivariateDistribution d) {
        double[] means = Distributions.mean(d);
        double[] variances = Distributions.variance(d);
        double[][] x = Contract.columns(d, 20_000, 4, false);
        for (int j = 0; j < x.length; j++) {
            double mean = means[j];
            if (d instanceof MultivariateT) {
                assertThat(new double[] {mean, (float) variances[j]})
                        .isIn(new double[] {CENTRE[j], 2 * MATRIX[j][j]}, new double[] {Double.NaN, Double.NaN});
                continue;
            }
            double fourth = Arrays.stream(x[j]).map(v -> Math.pow(v - mean, 4)).sum() / x[j].length;
            assertThat(Arrays.stream(x[j]).sum() / x[j].length)
                    .isCloseTo(mean, within(5 * Math.sqrt(variances[j] / x[j].length)));
            assertThat(Arrays.stream(x[j]).map(v -> (v - mean) * (v - mean)).sum() / x[j].length)
                    .isCloseTo(variances[j], within(5 * Math.sqrt(fourth / x[j].length)));
        }
    }

    @Test
    void aTCopulaOfTMarginalsIsTheMultivariateT() {
        double[][] correlation = {{1, 0.9, -0.2}, {0.9, 1, -0.1}, {-0.2, -0.1, 1}};
        StudentT t = StudentT.of(3);
        Normal z = Normal.of(0, 1);
        MultivariateDistribution joined = Distributions.studentTCopula(3, correlation, t, t, t);
        MultivariateDistribution gaussian = Distributions.gaussianCopula(correlation, z, z, z);
        assertProjection(joined, StudentT.of(3, 0, Math.sqrt(1.4)), 1, -1, -1);
        assertProjection(gaussian, Normal.of(0, Math.sqrt(1.4)), 1, -1, -1);
        for (double[] x : new double[][] {{0.3, -1, 2}, {1e6, 3e5, -40}}) {
            assertThat(joined.logDensity(x))
                    .isCloseTo(MultivariateT.of(3, new double[3], correlation).logDensity(x), within(1e-8));
            double expected = MultivariateNormal.of(new double[3], correlation).logDensity(x);
            assertThat(gaussian.logDensity(x)).isCloseTo(expected, within(-1e-12 * expected));
        }
    }

    @Test
    void singularCovariancesDrawInTheirSubspace() {
        double[] mean = {1, 2};
        MultivariateDistribution line = MultivariateNormal.of(mean, new double[][] {{1, 1}, {1, 1}});
        assertThat(line.draws(100, 1))
                .satisfies(rows ->
                        Arrays.stream(rows).forEach(p -> assertThat(p[1] - p[0]).isCloseTo(1, within(1e-14))));
        assertProjection(line, Normal.of(3, 2), 1, 1);
        assertThat(line.densityKind()).isEqualTo(DensityKind.NONE);
        assertThatThrownBy(() -> line.logDensity(mean)).hasMessageContaining("singular");
        assertThat(MultivariateNormal.of(mean, new double[2][2]).draws(1, 1)[0]).isEqualTo(mean);
        assertThat(MultivariateT.of(3, mean, new double[2][2]).draws(1, 1)[0]).isEqualTo(mean);
    }

    @Test
    void unitsDoNotDecideTheRank() {
        MultivariateDistribution d = MultivariateNormal.of(new double[2], new double[][] {{1e-20, 0}, {0, 1}});
        assertProjection(d, Normal.of(0, 1e-10), 1, 0);
        assertThat(d.logDensity(new double[2])).isCloseTo(-Math.log(2e-10 * Math.PI), within(1e-12));
    }

    @Test
    void independentPartsAreFlattened() {
        Distribution count = Poisson.of(2);
        Distribution pair = Dirichlet.of(1, 1);
        MultivariateDistribution d = Independent.of(count.repeated(2), pair).repeated(2);
        assertThat(d.factors()).containsExactly(count, count, pair, count, count, pair);
        assertThat(IntStream.range(0, 8).filter(d::isDiscrete)).containsExactly(0, 1, 4, 5);
        assertThat(d.support(7)).isEqualTo(Support.of(0, 1));
        assertThat(d.uniformDimension()).isEqualTo(6);
    }
}
