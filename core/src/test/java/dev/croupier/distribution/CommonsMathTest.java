package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.internal.DensityKind;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.distribution.EnumeratedRealDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.GeometricDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LevyDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.MixtureMultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformIntegerDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommonsMathTest {
    static Stream<RealDistribution> continuous() {
        return Stream.of(
                new BetaDistribution(2, 6),
                new CauchyDistribution(1, 2),
                new ChiSquaredDistribution(3),
                new ExponentialDistribution(4),
                new FDistribution(3, 7),
                new GammaDistribution(3, 2),
                new GumbelDistribution(1, 2),
                new LaplaceDistribution(1, 2),
                new LevyDistribution(1, 2),
                new LogisticDistribution(1, 2),
                new LogNormalDistribution(1, 2),
                new NakagamiDistribution(1.5, 2),
                new NormalDistribution(1, 2),
                new ParetoDistribution(2, 3),
                new TDistribution(5),
                new TriangularDistribution(0, 1, 3),
                new UniformRealDistribution(1, 3),
                new WeibullDistribution(1.5, 2),
                new OwnGamma());
    }

    static Stream<IntegerDistribution> discrete() {
        return Stream.of(
                new BinomialDistribution(30, 0.2),
                new GeometricDistribution(0.2),
                new HypergeometricDistribution(50, 20, 10),
                new PascalDistribution(3, 0.4),
                new PoissonDistribution(3),
                new UniformIntegerDistribution(-3, 8),
                new ZipfDistribution(20, 1.5),
                new EnumeratedIntegerDistribution(new int[] {-5, 2, 9}, new double[] {0.2, 0.5, 0.3}));
    }

    /** A user's subclass, which must be wrapped and not replaced. */
    private static final class OwnGamma extends GammaDistribution {
        private static final long serialVersionUID = 1L;

        OwnGamma() {
            super(0.05, 1);
        }
    }

    @ParameterizedTest
    @MethodSource
    void continuous(RealDistribution original) {
        ContinuousDistribution d = Contract.copyOf(Adapters.adapt(original));
        for (double p : new double[] {0.01, 0.1, 0.6, 0.99}) {
            double x = d.quantile(p);
            assertThat(original.cumulativeProbability(x)).isCloseTo(p, within(1e-10));
            assertThat(d.logDensity(x)).isCloseTo(Math.log(original.density(x)), within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource
    void discrete(IntegerDistribution original) {
        DiscreteDistribution d = Contract.copyOf(Adapters.adapt(original));
        for (double p : new double[] {0.01, 0.11, 0.61, 0.99}) {
            int k = original.inverseCumulativeProbability(p);
            assertThat(d.quantile(p)).isEqualTo(k);
            assertThat(d.logDensity(k)).isCloseTo(Math.log(original.probability(k)), within(1e-10));
        }
        Contract.assertSameSinglyAndInBulk(d);
    }

    @Test
    void tailQuantilesAreMended() {
        assertThat(Adapters.adapt(new NormalDistribution()).quantile(1e-20))
                .isCloseTo(-9.262340089798409, within(1e-14));
        assertThat(Adapters.adapt(new OwnGamma()).quantile(0.1))
                .isCloseTo(Gamma.of(0.05, 1).quantile(0.1), withinPercentage(1e-8));
    }

    @Test
    void atomsAreKeptAndHaveNoDensity() {
        ContinuousDistribution d = Adapters.adapt(
                new EnumeratedRealDistribution(new double[] {0.5, 2.5, 4}, new double[] {0.25, 0.25, 0.5}));
        assertThat(d.densityKind()).isEqualTo(DensityKind.NONE);
        assertThat(d.quantile(0.3)).isEqualTo(2.5);
        assertThat(d.truncated(2.5, 4).cdf(3)).isCloseTo(1.0 / 3, within(1e-15));
    }

    @Test
    void mixturesOfMultivariateNormals() {
        double[][][] covariances = {{{2, 1}, {1, 3}}, {{1, 0}, {0, 1}}};
        var original = new MixtureMultivariateNormalDistribution(
                new double[] {0.3, 0.7}, new double[][] {{0, 0}, {1, 2}}, covariances);
        double[] point = {0.5, 1};
        assertThat(Adapters.adapt(original).logDensity(point))
                .isCloseTo(Math.log(original.density(point)), within(1e-12));
    }
}
