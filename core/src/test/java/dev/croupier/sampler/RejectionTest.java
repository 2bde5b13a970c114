package dev.croupier.sampler;

import static dev.croupier.sampler.Fit.POSITIVE;
import static dev.croupier.sampler.Fit.REAL;
import static dev.croupier.sampler.Fit.UNIT;
import static dev.croupier.sampler.Fit.assertFollows;
import static dev.croupier.sampler.Fit.assertRate;
import static dev.croupier.sampler.Fit.bell;
import static dev.croupier.sampler.Fit.phi;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.sampling.Density;
import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

class RejectionTest {
    private static final int N = 100_000;
    private static final ContinuousDistribution FLAT = Uniform.of(0, 1);
    private static final Density BETA = Density.plain(UNIT, x -> 42 * x * pow(1 - x, 5));
    private static final Density NORMAL = Density.plain(REAL, x -> bell(x) / sqrt(2 * PI));

    private static void assertRefused(Density target, ContinuousDistribution proposal, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> target.byRejection(proposal))
                .withMessageContainingAll(words);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> target.byRejection(proposal, 5))
                .withMessageContainingAll(words);
    }

    @Test
    void underARectangle() {
        RejectionSampler sampler = BETA.underRectangle(3);
        RejectionRun<double[]> run = sampler.sample(N, 1);
        assertFollows(run.getDraws(), x -> RegularizedBeta.value(x, 2, 6));
        assertRate(run, 1 / 3.0);
        assertThat(run.getDraws()).isEqualTo(sampler.draws(N, 1));
        Fit.assertSameSinglyAndInBulk(sampler);
        assertThat(sampler.cdf(0.3)).isCloseTo(RegularizedBeta.value(0.3, 2, 6), within(1e-10));
        assertThat(sampler.logDensity(0.5)).isCloseTo(log(42.0 / 64), within(1e-10));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NORMAL.underRectangle(1))
                .withMessageContaining("bounded");
    }

    @Test
    void aNormalFromACauchyTakesGeometricTrials() {
        double bound = sqrt(2 * PI / Math.E);
        assertThat(NORMAL.byRejection(Cauchy.of(0, 1)).getBound()).isBetween(bound, bound + 1e-5);
        RejectionSampler sampler = NORMAL.byRejection(Cauchy.of(0, 1), log(bound));
        RejectionRun<double[]> run = sampler.sample(N, 2);
        assertFollows(run.getDraws(), Fit::phi);
        assertRate(run, 1 / bound);
        int runs = 20_000;
        int[] counts = new int[5];
        for (int seed = 0; seed < runs; seed++) {
            counts[(int) Math.min(4, sampler.sample(1, seed).getTrials() - 1)]++;
        }
        for (int k = 0; k < 4; k++) {
            // Five Poisson standard errors, four times: a false alarm in under 3e-6 of seeds.
            double expected = runs * pow(1 - 1 / bound, k) / bound;
            assertThat((double) counts[k]).isCloseTo(expected, within(5 * sqrt(expected)));
        }
    }

    @Test
    void aNormalTailFromTheBestShiftedExponential() {
        double previous = 0;
        for (double c : new double[] {0, 1, 5}) {
            Density tail = Density.plain(Support.of(c, Double.POSITIVE_INFINITY), x -> bell(x) / sqrt(2 * PI));
            double rate = (c + sqrt(c * c + 4)) / 2;
            double[] bounds = new double[3];
            for (int k = 0; k < 3; k++) {
                Density shifted = Density.plain(POSITIVE, y -> bell(c + y) / sqrt(2 * PI));
                bounds[k] = shifted.byRejection(Exponential.of(rate * (0.98 + 0.02 * k)))
                        .getBound();
            }
            assertThat(bounds[1]).isLessThan(Math.min(bounds[0], bounds[2]));
            double acceptance = phi(-c) / bounds[1];
            assertThat(acceptance).isGreaterThan(previous).isLessThan(1);
            previous = acceptance;
            RejectionRun<double[]> run = tail.byRejection(
                            Samplers.fromQuantile(u -> c - Math.log1p(-u) / rate), log(bounds[1] * 1.001))
                    .sample(5000, 3);
            assertRate(run, acceptance / 1.001);
            assertFollows(run.getDraws(), x -> 1 - phi(-x) / phi(-c));
            if (c == 0) {
                assertThat(acceptance).isCloseTo(0.7602, within(5e-5));
            }
            if (c < 2) {
                assertRate(tail.byRejection(Normal.of(0, 1), 0).sample(20_000, 4), phi(-c));
            }
        }
    }

    @Test
    void aPosteriorFromItsPrior() {
        RealFunction logLikelihood = p -> 7 * log(p) + 3 * log(1 - p);
        double most = logLikelihood.apply(0.7);
        assertThat(Samplers.posteriorByRejection(FLAT, logLikelihood).getLogBound())
                .isBetween(most, most + 1e-5);
        RejectionRun<double[]> run =
                Samplers.posteriorByRejection(FLAT, most, logLikelihood).sample(N, 5);
        assertFollows(run.getDraws(), p -> RegularizedBeta.value(p, 8, 4));
        assertRate(run, 1 / (1320 * exp(most)));
    }

    @Test
    void findsTheBoundOfAnyTwoNormals() {
        SplittableRandom random = new SplittableRandom(6);
        for (int i = 0; i < 30; i++) {
            double mean = random.nextDouble(-2, 2);
            double sd = exp(random.nextDouble(-8, -0.3));
            double shift = random.nextDouble(-1500, 1500);
            double exact = shift + Fit.LOG_ROOT_TWO_PI + mean * mean / (2 * (1 - sd * sd));
            Density target = Density.logarithmic(REAL, x -> shift - pow((x - mean) / sd, 2) / 2);
            assertThat(target.byRejection(Normal.of(0, 1)).getLogBound()).isBetween(exact, exact + 1e-5);
        }
    }

    @Test
    void findsBoundsThatAreReachedOnlyInTheLimit() {
        assertThat(NORMAL.byRejection(Normal.of(0, 1)).getBound()).isCloseTo(1, within(1e-5));
        assertThat(Density.plain(REAL, x -> 1 / (1 + x * x / 4))
                        .byRejection(Cauchy.of(0, 1))
                        .getBound())
                .isCloseTo(4 * PI, within(1e-4));
        assertThat(Density.plain(REAL, x -> bell(x) * phi(x))
                        .byRejection(Normal.of(0, 1))
                        .getBound())
                .isCloseTo(sqrt(2 * PI), within(1e-4));
        assertThat(Density.plain(UNIT, x -> x).byRejection(FLAT).getBound()).isCloseTo(1, within(1e-5));
        assertThat(Density.plain(UNIT, x -> x < 0.3 ? x : 0.1).byRejection(FLAT).getBound())
                .isCloseTo(0.3, within(1e-5));
        assertThat(Density.plain(UNIT, x -> exp(-x) / sqrt(x))
                        .byRejection(Samplers.fromQuantile(u -> u * u))
                        .getBound())
                .isCloseTo(2, within(1e-4));
        assertThat(BETA.byRejection(Samplers.fromCdf(UNIT, x -> x * x)).getBound())
                .isCloseTo(21, within(1e-3));
    }

    @Test
    void aViolatedBoundGivesThePointAndTheRatio() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BETA.byRejection(FLAT, 0))
                .withMessageContainingAll("bound 1.0", "x = 0.1666", "2.813143");
        assertThat(BETA.byRejection(FLAT, log(2.813143)).draws(1000, 1)).hasSize(1000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BETA.byRejection(FLAT, 50))
                .withMessageContaining("accepted");
    }

    @Test
    void aFoundBoundIsStillCheckedAtEveryTrial() {
        RejectionSampler sampler =
                Density.plain(UNIT, x -> abs(x - 0.712_345_6) < 2e-6 ? 5 : 1).byRejection(FLAT);
        // The spike escapes five million trials with probability exp(-20).
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sampler.draws(5_000_000, 7))
                .withMessageContainingAll("x = 0.71234", "5.0", "missed");
    }

    @Test
    void namesWhyThereIsNoBound() {
        Normal standard = Normal.of(0, 1);
        assertRefused(Density.plain(REAL, x -> 1 / (1 + x * x)), standard, "too light");
        assertRefused(Density.plain(REAL, x -> bell(x / 1.01)), standard, "too light");
        assertRefused(Density.logarithmic(REAL, x -> -pow(x - 0.1, 2) / 2), standard, "too light");
        assertRefused(Density.plain(REAL, x -> 1 / (1 + x * x)), StudentT.of(1.1, 0, 1), "too light");
        assertRefused(Density.plain(POSITIVE, x -> x * exp(-x)), Exponential.of(1), "too light");
        assertRefused(Density.plain(UNIT, x -> 1 / sqrt(x * (1 - x))), FLAT, "pole at x = 0.0");
        assertRefused(Density.plain(UNIT, x -> pow(1 - x, -0.01)), FLAT, "pole at x = 1.0");
        assertRefused(Density.plain(UNIT, x -> -log(x)), FLAT, "pole at x = 0.0");
        assertRefused(Density.plain(UNIT, x -> 1 / sqrt(abs(x - 0.3))), FLAT, "pole at x = 0.3");
        assertRefused(NORMAL, FLAT, "misses part");
        assertRefused(NORMAL, Uniform.of(-10, 10), "misses part");
        assertRefused(Density.plain(UNIT, x -> 1), Samplers.fromQuantile(u -> u < 0.5 ? u / 2 : u), "misses part");
        assertRefused(Density.plain(REAL, x -> x > 2 && x < 3 ? 1 : 0), FLAT, "zero wherever");
        assertRefused(Density.plain(UNIT, x -> 0), FLAT, "zero wherever");
        assertRefused(BETA, Samplers.fromQuantile(Math::rint), "have a density");
    }

    @Test
    void adaptiveRejectionDrawsLogConcaveDensities() {
        checkAdaptive(Density.logarithmic(REAL, x -> 1500 - pow(x - 1000, 2) / 2), x -> phi(x - 1000));
        checkAdaptive(Density.plain(REAL, x -> bell(x * 1e11)), x -> phi(x * 1e11));
        checkAdaptive(Density.logarithmic(POSITIVE, x -> 1.5 * log(x) - x), x -> RegularizedGamma.P.value(2.5, x));
        checkAdaptive(Density.plain(REAL, x -> x > 0 ? exp(-x) : 0), x -> 1 - exp(-x));
        checkAdaptive(Density.logarithmic(REAL, x -> -abs(x)), x -> x < 0 ? exp(x) / 2 : 1 - exp(-x) / 2);
        checkAdaptive(Density.logarithmic(REAL, x -> -x - exp(-x)), x -> exp(-exp(-x)));
        checkAdaptive(Density.plain(UNIT, x -> 1), x -> x);
        checkAdaptive(BETA, x -> RegularizedBeta.value(x, 2, 6));
    }

    private static void checkAdaptive(Density density, RealFunction cdf) {
        RejectionSampler sampler = density.byAdaptiveRejection();
        RejectionRun<double[]> run = sampler.sample(N, 8);
        assertFollows(run.getDraws(), cdf::apply);
        assertThat(run.getAcceptanceRate()).isGreaterThan(0.995);
        assertThat(sampler.getLogBound() - density.inverted(1e-10).getLogNormalisingConstant())
                .isBetween(-1e-9, 0.003);
    }

    @Test
    void adaptiveRejectionRefusesTheRest() {
        for (RealFunction f : new RealFunction[] {
            x -> 1 / (1 + x * x),
            x -> bell(x) + bell(x - 3),
            x -> bell(x) + bell(x - 100) / 9,
            x -> 1,
            x -> pow(1 + x * x / 30, -15.5),
            x -> x > 0 ? exp(-x) / sqrt(x) : 0,
            x -> abs(x - 1) < 0.1 ? 0 : bell(x)
        }) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Density.plain(REAL, f).byAdaptiveRejection())
                    .withMessageContaining("log-concave");
        }
    }
}
