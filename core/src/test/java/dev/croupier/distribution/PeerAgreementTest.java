package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LevyDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NakagamiDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TrapezoidalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.apache.commons.statistics.distribution.ZipfDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Agreement with Commons Statistics, and with mpmath at fifty digits where the parameters are beyond it. */
class PeerAgreementTest {
    /** Each is also a test of the adapter, which turns the peer into the distribution that it is compared with. */
    static Stream<org.apache.commons.statistics.distribution.ContinuousDistribution> continuous() {
        return Stream.of(
                BetaDistribution.of(2, 6),
                BetaDistribution.of(0.4, 30),
                BetaDistribution.of(4e3, 900),
                CauchyDistribution.of(1, 2),
                ChiSquaredDistribution.of(3),
                ExponentialDistribution.of(4),
                FDistribution.of(3, 7),
                FoldedNormalDistribution.of(1, 2),
                GammaDistribution.of(0.3, 2),
                GammaDistribution.of(300, 2),
                GumbelDistribution.of(1, 2),
                LaplaceDistribution.of(1, 2),
                LevyDistribution.of(1, 2),
                LogisticDistribution.of(1, 2),
                LogNormalDistribution.of(1, 2),
                LogUniformDistribution.of(1, 20),
                NakagamiDistribution.of(1.5, 2),
                NormalDistribution.of(1, 2),
                ParetoDistribution.of(2, 3),
                TDistribution.of(0.6),
                TDistribution.of(5),
                TrapezoidalDistribution.of(0, 1, 3, 7),
                TriangularDistribution.of(0, 1, 3),
                TruncatedNormalDistribution.of(1, 2, 0, 9),
                UniformContinuousDistribution.of(1, 3),
                WeibullDistribution.of(1.5, 2));
    }

    static Stream<org.apache.commons.statistics.distribution.DiscreteDistribution> discrete() {
        return Stream.of(
                BinomialDistribution.of(1, 0.3),
                BinomialDistribution.of(30, 0.2),
                BinomialDistribution.of(5000, 0.9),
                GeometricDistribution.of(0.2),
                HypergeometricDistribution.of(50, 20, 10),
                PascalDistribution.of(3, 0.4),
                PoissonDistribution.of(3),
                PoissonDistribution.of(5000),
                UniformDiscreteDistribution.of(-3, 8),
                ZipfDistribution.of(20, 1.5));
    }

    private static void assertNear(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }

    private static void assertAgrees(
            ContinuousDistribution d, org.apache.commons.statistics.distribution.ContinuousDistribution peer) {
        for (double p : new double[] {1e-4, 0.1, 0.45, 0.8, 1 - 1e-4}) {
            double x = peer.inverseCumulativeProbability(p);
            assertNear(d.quantile(p), x);
            assertNear(d.cdf(x), peer.cumulativeProbability(x));
            assertNear(d.survival(x), peer.survivalProbability(x));
            assertNear(d.logDensity(x), peer.logDensity(x));
        }
    }

    @ParameterizedTest
    @MethodSource
    void continuous(org.apache.commons.statistics.distribution.ContinuousDistribution peer) {
        assertAgrees(Contract.copyOf(Adapters.adapt(peer)), peer);
    }

    @ParameterizedTest
    @MethodSource
    void discrete(org.apache.commons.statistics.distribution.DiscreteDistribution peer) {
        DiscreteDistribution d = Contract.copyOf(Adapters.adapt(peer));
        for (double p : new double[] {1e-12, 0.11, 0.45, 0.81, 1 - 1e-9}) {
            int k = peer.inverseCumulativeProbability(p);
            assertThat(d.quantile(p)).isEqualTo(k);
            assertNear(d.cdf(k), peer.cumulativeProbability(k));
            assertNear(d.survival(k), peer.survivalProbability(k));
            assertNear(d.logDensity(k), peer.logProbability(k));
        }
    }

    @Test
    void thoseWithNoNamesake() {
        assertAgrees(HalfNormal.of(2), FoldedNormalDistribution.of(0, 2));
        assertNear(HalfCauchy.of(2).survival(7), 2 * CauchyDistribution.of(0, 2).survivalProbability(7));
        assertNear(Geometric.of(0.2).cdf(5), GeometricDistribution.of(0.2).cumulativeProbability(4));
    }

    @Test
    void betaTailsAtRandomShapes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 3000; trial++) {
            double a = Math.exp(random.nextDouble(-3, 8.5));
            double b = Math.exp(random.nextDouble(-3, 8.5));
            Beta d = Beta.of(a, b);
            double x = d.fromNormalScore(3 * random.nextGaussian());
            assertThat(d.cdf(x)).as("%s at %s", d, x).isCloseTo(RegularizedBeta.value(x, a, b), withinPercentage(1e-8));
            assertThat(d.survival(x))
                    .as("%s at %s", d, x)
                    .isCloseTo(RegularizedBeta.complement(x, a, b), withinPercentage(1e-8));
        }
    }

    @Test
    void hugeParameters() {
        assertNear(Gamma.of(2e6, 1).survival(2_010_000), 8.351979541452e-13);
        assertNear(Gamma.of(9e5, 1).cdf(894_000), 1.161470961422e-10);
        assertNear(Gamma.of(1e12, 1).cdf(1e12), 0.5000001329808);
        assertNear(Gamma.of(1e12, 1).logDensity(1.000001e12), -15.23444975784);
        assertNear(Beta.of(3e8, 1e9).survival(0.2308), 0.004231066314594);
        assertNear(Beta.of(3, 1e12).survival(1e-11), 0.002769395715375);
        assertNear(Beta.of(3, 1e9).survival(1e-8), 0.002769395579312);
        assertNear(Beta.of(3e8, 1e9).logDensity(0.2308), 6.971682872885);
        assertNear(StudentT.of(1e12).survival(6), 9.865876453749e-10);
        assertNear(Poisson.of(1e16).survival(10_000_000_300_000_001L), 0.001349898024244);
        assertNear(Poisson.of(1e16).logDensity(10_000_000_300_000_001L), -23.83961927716);
        assertNear(Poisson.of(2e6).cdf(1_990_000), 7.392006536924e-13);
        assertNear(Binomial.of(1L << 50, 0.25).survival((1L << 48) + 50_000_000), 0.0002894890908277);
        assertNear(Binomial.of(1L << 61, 1e-18).survival(20), 9.06770366053e-14);
        assertNear(Poisson.of(3).truncated(500, 600).getLogMass(), -2065.018308174);
        assertNear(Gamma.of(200, 1).truncated(0, 1).getLogMass(), -864.2269997746);
    }
}
