package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.random.RandomStream;
import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;

/** The distributions of generalised linear models and their priors, against outside values and at the extremes. */
class LinkedCountsTest {
    private static void assertClose(double found, double expected, Object what) {
        assertThat(found).as("%s", what).isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
    }

    @Test
    void linksAgreeWithThePlainForms() {
        RandomStream random = RandomStream.of(1);
        for (int trial = 0; trial < 2000; trial++) {
            double logMean = 30 * random.nextUniform() - 5;
            Poisson poisson = Poisson.of(StrictMath.exp(logMean));
            long k = poisson.draw(random) + trial % 3;
            assertThat(Poisson.ofLogMean(logMean).logDensity(k)).isCloseTo(poisson.logDensity(k), within(1e-9));

            double logit = 3 * random.nextGaussian();
            long trials = (long) StrictMath.exp(14 * random.nextUniform());
            Binomial binomial = Binomial.of(trials, 1 / (1 + StrictMath.exp(-logit)));
            long j = binomial.draw(random);
            assertThat(Binomial.ofLogit(trials, logit).logDensity(j)).isCloseTo(binomial.logDensity(j), within(1e-9));
        }
    }

    @Test
    void negativeBinomialsAgreeWithCommonsStatistics() {
        for (int shape : new int[] {1, 7, 5000, 1_000_000_000}) {
            for (double mean : new double[] {0.3, 40, 20_000}) {
                double p = shape / (shape + mean);
                // From the rounded p, so that both are of one distribution.
                NegativeBinomial own = NegativeBinomial.of(shape * (1 - p) / p, shape);
                PascalDistribution peer = PascalDistribution.of(shape, p);
                for (double level : new double[] {1e-6, 0.3, 0.999}) {
                    int k = peer.inverseCumulativeProbability(level);
                    assertThat(own.quantile(level)).as("%s", own).isEqualTo(k);
                    assertThat(own.cdf(k)).as("%s", own).isCloseTo(peer.cumulativeProbability(k), within(1e-7));
                    if (shape < 10_000) {
                        assertClose(own.logDensity(k), peer.logProbability(k), own);
                    }
                }
            }
        }
        for (long k : new long[] {0, 3, 40, 2000}) {
            double limit = Poisson.of(k + 2.0).logDensity(k);
            assertClose(NegativeBinomial.of(k + 2.0, 1e18).logDensity(k), limit, k);
            assertClose(
                    NegativeBinomial.ofLogMean(StrictMath.log(k + 2.0), 1e100).logDensity(k), limit, k);
        }
        // As the shape s vanishes, P(k) tends to s / k.
        assertClose(NegativeBinomial.of(1, 1e-200).logDensity(5), StrictMath.log(1e-200 / 5), "tiny shape");
    }

    @Test
    void aNegativeBinomialsTailsAreItsSumsAtAnyShape() {
        for (double shape : new double[] {1e-300, 1e-9, 0.01, 3, 1e5, 1e12, 1e20, 1e34, 1e300}) {
            for (double logMean : new double[] {-800, -20, 0, 4, 30, 700, 2000}) {
                NegativeBinomial d = NegativeBinomial.ofLogMean(logMean, shape);
                double sum = 0;
                for (int k = 0; k < 80; k++) {
                    sum += StrictMath.exp(d.logDensity(k));
                    assertClose(d.cdf(k), sum, d);
                    assertClose(d.survival(k), 1 - sum, d);
                }
            }
        }
    }

    @Test
    void logisticAndInverseGammaAgreeWithCommonsStatistics() {
        for (double x : new double[] {0.01, 0.9, 3, 60}) {
            assertClose(
                    Logistic.of(1, 2).logDensity(x),
                    LogisticDistribution.of(1, 2).logDensity(x),
                    x);
            assertClose(Logistic.of(1, 2).cdf(x), LogisticDistribution.of(1, 2).cumulativeProbability(x), x);
            GammaDistribution reciprocal = GammaDistribution.of(2.5, 1 / 3.0);
            assertClose(InverseGamma.of(2.5, 3).logDensity(x), reciprocal.logDensity(1 / x) - 2 * StrictMath.log(x), x);
            assertClose(InverseGamma.of(2.5, 3).cdf(x), reciprocal.survivalProbability(1 / x), x);
        }
    }

    @Test
    void farOutALogDensityIsItsLinearTerm() {
        assertThat(Bernoulli.ofLogit(1000).logDensity(0)).isEqualTo(-1000);
        assertThat(Bernoulli.ofLogit(50).logDensity(1) / StrictMath.exp(-50)).isCloseTo(-1, within(1e-14));
        assertThat(Bernoulli.ofLogit(50).cdf(0) / StrictMath.exp(-50)).isCloseTo(1, within(1e-13));
        assertClose(Binomial.ofLogit(5000, -1000).logDensity(1), StrictMath.log(5000) - 1000, "binomial");
        assertClose(Poisson.ofLogMean(-1000).logDensity(2), -2000 - StrictMath.log(2), "Poisson");
        assertClose(NegativeBinomial.ofLogMean(1000, 1).logDensity(7), -1000, "geometric");
    }

    @Test
    void noArgumentIsTooExtreme() {
        double[] sizes = {0, 1e-300, 1, 43, 44, 599, 601, 710, 1e5, 1e300, Double.MAX_VALUE, Double.POSITIVE_INFINITY};
        RandomStream random = RandomStream.of(1);
        for (double size : sizes) {
            for (double link : new double[] {size, -size}) {
                for (DiscreteDistribution d : List.of(
                        Poisson.ofLogMean(link),
                        Bernoulli.ofLogit(link),
                        Binomial.ofLogit(2000, link),
                        Binomial.ofLogit(Long.MAX_VALUE, link),
                        NegativeBinomial.ofLogMean(link, Double.MIN_VALUE),
                        NegativeBinomial.ofLogMean(link, 2.5),
                        NegativeBinomial.ofLogMean(link, 1e4),
                        NegativeBinomial.ofLogMean(link, Double.MAX_VALUE))) {
                    for (long k : new long[] {-1, 0, 1, 40, 2000, Long.MAX_VALUE}) {
                        assertThat(d.logDensity(k))
                                .as("%s at %d", d, k)
                                .isNotNaN()
                                .isLessThanOrEqualTo(1e-12);
                    }
                    assertThat(d.draw(random)).as("%s", d).isNotNegative();
                }
            }
        }
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Poisson.ofLogMean(Double.NaN))
                .withMessageStartingWith("logMean must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Bernoulli.ofLogit(Double.NaN))
                .withMessageStartingWith("logit must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NegativeBinomial.of(1, 0))
                .withMessageStartingWith("shape must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InverseGamma.of(1, -1))
                .withMessageStartingWith("scale must");
    }
}
