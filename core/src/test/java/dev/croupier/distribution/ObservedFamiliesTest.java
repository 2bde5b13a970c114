package dev.croupier.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.likelihood.Observations;
import dev.croupier.internal.likelihood.TermWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The plain formulas that {@code observe} uses, against {@code logDensity}, from the centre to the furthest tails. */
class ObservedFamiliesTest {
    private static final double[] SIZES = {1e-310, 1e-200, 1e-9, 0.03, 0.5, 1, 1.7, 4, 30, 900, 2e4, 1e9, 1e200};
    private static final double[] CHANCES = {0, 1e-310, 1e-30, 1e-9, 0.002, 0.3, 0.5, 0.9, 1 - 1e-12, 1};
    private static final double[] LOGS = {Double.NEGATIVE_INFINITY, -800, -40, -1, 0, 1e-9, 2, 9, 40, 800};
    private static final long[] TRIALS = {0, 1, 20, 1023, 1024, 100_000, 1_000_000_000_000L};
    private static final double[] LEVELS = {1e-300, 1e-20, 1e-4, 0.3, 0.5};

    @Test
    void measurementsHaveTheirLogDensitiesAtAnyParameters() {
        List<BiFunction<Double, Double, ContinuousDistribution>> families = List.of(
                Normal::of,
                Cauchy::of,
                Laplace::of,
                Logistic::of,
                Gumbel::of,
                Weibull::of,
                Pareto::of,
                (a, b) -> LogNormal.of(Math.log(a), b),
                (a, b) -> HalfNormal.of(b),
                (a, b) -> HalfCauchy.of(b),
                (a, b) -> StudentT.of(a, 1, b),
                (a, b) -> Uniform.of(-a, b),
                (a, b) -> Triangular.of(-a, 0, b),
                (a, b) -> Exponential.of(Math.max(b, 1e-300)),
                (a, b) -> Beta.of(Math.max(1e-200, Math.min(a, 1e9)), Math.max(1e-200, Math.min(b, 1e9))),
                (a, b) -> Gamma.of(Math.max(1e-100, Math.min(a, 1e100)), b),
                (a, b) -> InverseGamma.of(Math.max(1e-9, Math.min(a, 1e9)), b));
        for (double a : SIZES) {
            for (double b : SIZES) {
                families.forEach(family -> check(family.apply(a, b), family.apply(2.0, 3.0)));
            }
        }
    }

    @Test
    void countsHaveTheirLogMassesAtAnyParameters() {
        for (double p : CHANCES) {
            check(Bernoulli.of(p), Bernoulli.of(0.25));
            check(Geometric.of(Math.max(p, 1e-300)), Geometric.of(0.25));
            check(Categorical.of(p, 1 - p, p), Poisson.of(1));
            Arrays.stream(TRIALS).forEach(n -> check(Binomial.of(n, p), Binomial.of(7, 0.25)));
        }
        for (double log : LOGS) {
            check(Poisson.ofLogMean(log), Poisson.ofLogMean(1));
            check(Poisson.of(Math.exp(Math.min(log, 40))), Poisson.of(1));
            Arrays.stream(TRIALS).forEach(n -> check(Binomial.ofLogit(n, log), NegativeBinomial.of(3, 20)));
            for (double shape : SIZES) {
                check(NegativeBinomial.ofLogMean(log, shape), Binomial.ofLogit(20, 1));
                check(NegativeBinomial.of(Math.exp(Math.min(log, 40)), shape), NegativeBinomial.of(3, 2));
            }
        }
    }

    @Test
    void aMatrixThatIsChangedInPlaceIsFactorisedAgain() {
        double[] zero = {0, 0};
        double[][] covariance = {{1, 0}, {0, 1}};
        double[] sds = {1, 1};
        double[] alpha = {1, 1};
        for (double sd : new double[] {1, 1, 3, 3}) {
            covariance[1][1] = sd * sd;
            sds[1] = sd;
            alpha[1] = sd;
            double[] mean = {sd, Math.log(sd)};
            double peak = -Math.log(2 * Math.PI * sd);
            assertThat(MultivariateNormal.of(mean, covariance).logDensity(mean)).isCloseTo(peak, within(1e-14));
            assertThat(MultivariateNormal.of(zero, covariance).logDensity(zero)).isCloseTo(peak, within(1e-14));
            assertThat(MultivariateT.of(sd, mean, covariance).logDensity(mean)).isCloseTo(peak, within(1e-14));
            assertThat(MultivariateNormal.of(mean, sds, new double[1]).logDensity(mean))
                    .isCloseTo(peak, within(1e-14));
            assertThat(MultivariateNormal.of(zero, sds, new double[1]).logDensity(zero))
                    .isCloseTo(peak, within(1e-14));
            assertThat(Dirichlet.of(alpha).logDensity(new double[] {0.5, 0.5}))
                    .isCloseTo(Math.log(sd * Math.pow(0.5, sd - 1)), within(1e-14));
        }
    }

    /** With the law's parameters shared by the data, and then with another's for the first datum. */
    private static void check(ContinuousDistribution law, ContinuousDistribution other) {
        double[] y = DoubleStream.concat(
                        DoubleStream.of(-1e300, -1, 0, 1e-310, 1e-9, 0.5, 1, 3, 1e9, 1e300),
                        Arrays.stream(LEVELS).flatMap(p -> DoubleStream.of(law.quantile(p), law.inverseSurvival(p))))
                .filter(Double::isFinite)
                .toArray();
        for (ContinuousDistribution first : List.of(law, other)) {
            double[] terms = new double[y.length];
            ((TermWriter) Observations.of(y, i -> i == 0 ? first : law)).write(terms, 0);
            for (int i = 0; i < y.length; i++) {
                agree(terms[i], (i == 0 ? first : law).logDensity(y[i]), law, y[i]);
            }
        }
    }

    /** One likelihood serves both laws in turn, so that each finds what the other left. */
    private static void check(DiscreteDistribution law, DiscreteDistribution other) {
        long[] k = LongStream.of(
                        3,
                        -1,
                        0,
                        1,
                        2,
                        17,
                        20,
                        40,
                        500,
                        1024,
                        8100,
                        30_000,
                        50_000,
                        100_000,
                        1_000_000_000,
                        law.quantile(0.5))
                .toArray();
        DiscreteDistribution[] now = {law, law};
        TermWriter likelihood = (TermWriter) Observations.of(k, i -> now[Math.min(i, 1)]);
        double[] terms = new double[k.length];
        for (int round = 0; round < 4; round++) {
            now[0] = round < 2 ? law : other;
            now[1] = round % 2 == 0 ? law : other;
            likelihood.write(terms, 0);
            for (int i = 0; i < k.length; i++) {
                agree(terms[i], now[Math.min(i, 1)].logDensity(k[i]), now[Math.min(i, 1)], (double) k[i]);
            }
        }
    }

    private static void agree(double term, double expected, Distribution law, double datum) {
        if (term != expected) {
            assertThat(term)
                    .as("%s at %s", law, datum)
                    .isCloseTo(expected, within(1e-10 + 1e-12 * Math.min(Math.abs(expected), Double.MAX_VALUE)));
        }
    }
}
