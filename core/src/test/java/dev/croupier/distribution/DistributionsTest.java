package dev.croupier.distribution;

import static dev.croupier.Expect.right;
import static dev.croupier.distribution.Distributions.betaWith;
import static dev.croupier.distribution.Distributions.density;
import static dev.croupier.distribution.Distributions.discreteUniform;
import static dev.croupier.distribution.Distributions.empirical;
import static dev.croupier.distribution.Distributions.gammaWith;
import static dev.croupier.distribution.Distributions.gumbelWith;
import static dev.croupier.distribution.Distributions.logNormalThrough;
import static dev.croupier.distribution.Distributions.logNormalWith;
import static dev.croupier.distribution.Distributions.mapped;
import static dev.croupier.distribution.Distributions.mean;
import static dev.croupier.distribution.Distributions.normalThrough;
import static dev.croupier.distribution.Distributions.pert;
import static dev.croupier.distribution.Distributions.scaled;
import static dev.croupier.distribution.Distributions.shifted;
import static dev.croupier.distribution.Distributions.smoothedEmpirical;
import static dev.croupier.distribution.Distributions.variance;
import static dev.croupier.distribution.Distributions.weibullWith;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Variable;
import dev.croupier.method.Method;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Eight 99.99% intervals: a false alarm in 1 run of 1,000. */
class DistributionsTest {
    private static final Normal STANDARD = Normal.of(0, 1);

    private static void assertMoments(ContinuousDistribution d, double mean, double sd, double tolerance) {
        assertThat(mean(d)).as("mean of %s", d).isCloseTo(mean, within(tolerance * (Math.abs(mean) + sd)));
        assertThat(Math.sqrt(variance(d))).as("sd of %s", d).isCloseTo(sd, within(tolerance * sd));
    }

    @Test
    void factoriesMeetWhatTheyAreGiven() {
        RandomStream random = RandomStream.of(1);
        for (int trial = 0; trial < 200; trial++) {
            double mean = Math.exp(10 * random.nextGaussian());
            double sd = mean * Math.exp(4 * random.nextGaussian());
            List.of(logNormalWith(mean, sd), gammaWith(mean, sd), weibullWith(mean, sd), gumbelWith(mean, sd))
                    .forEach(d -> assertMoments(d, mean, sd, 1e-9));
            double p = random.nextUniform();
            double q = random.nextUniform();
            assertMoments(betaWith(p, q * Math.sqrt(p * (1 - p))), p, q * Math.sqrt(p * (1 - p)), 1e-9);
            double other = mean * (q > p ? 3 : 0.2);
            for (ContinuousDistribution d :
                    List.of(normalThrough(p, mean, q, other), logNormalThrough(p, mean, q, other))) {
                assertThat(new double[] {d.cdf(mean), d.cdf(other)})
                        .containsExactly(new double[] {p, q}, within(1e-12));
            }
        }
    }

    /** With the mode a quarter of the way, it is beta(2, 4), whose density is 20 x (1 − x)³. */
    @Test
    void pertIsTheBetaOfTheThreePointEstimate() {
        ContinuousDistribution d = pert(60, 80, 140);
        double mean = (60 + 4 * 80 + 140) / 6.0;
        assertMoments(d, mean, Math.sqrt((mean - 60) * (140 - mean) / 7), 1e-14);
        assertThat(density(d, 100)).isCloseTo(20 / 16.0 / 80, within(1e-15));
    }

    @Test
    void plainDataAreTheirOwnAtomsEvenWhenMoved() {
        ContinuousDistribution d = empirical(List.of(0.7, 0.1, 0.3, 0.3));
        assertMoments(d, 0.35, Math.sqrt(0.0475), 1e-14);
        assertThat(Arrays.stream(new double[] {0, 0.25, 0.26, 0.75, 0.76, 1}).map(d::quantile))
                .containsExactly(0.1, 0.1, 0.3, 0.3, 0.7, 0.7);
        assertThatThrownBy(() -> density(d, 0.3)).isInstanceOf(UnsupportedOperationException.class);
        assertThat(d).hasToString(empirical(0.3, 0.3, 0.1, 0.7).toString());
        assertThat(d.toString()).isNotEqualTo(empirical(0.3, 0.4, 0.1, 0.7).toString());
        for (ContinuousDistribution moved : List.of(d, shifted(d, 1e3), scaled(d, -1.1), mapped(d, x -> 1 / x))) {
            Contract.assertSameSinglyAndInBulk(moved);
            Contract.assertSurvivesStuckBits(moved);
            for (double p : new double[] {0.1, 0.25, 0.5, 0.75, 0.9}) {
                double x = moved.quantile(p);
                double y = moved.inverseSurvival(p);
                assertThat(p)
                        .as("%s", moved)
                        .isGreaterThan(moved.cdf(Math.nextDown(x)))
                        .isLessThanOrEqualTo(moved.cdf(x));
                assertThat(p)
                        .as("%s", moved)
                        .isLessThan(moved.survival(Math.nextDown(y)))
                        .isGreaterThanOrEqualTo(moved.survival(y));
            }
        }
    }

    @Test
    void smoothingIsAMixtureOfUniformsThatKeepsSignAndZeros() {
        double[] data = LogNormal.of(0, 2).draws(50, 1);
        double half = Math.sqrt(3);
        ContinuousDistribution d = smoothedEmpirical(data, 1);
        for (double x : new double[] {1e-3, 0.1, 1, 2, 5, 30}) {
            double expected = Arrays.stream(data)
                    .map(v -> Uniform.of(Math.max(0, v - half), Math.min(2 * v, v + half))
                            .cdf(x))
                    .sum();
            assertThat(d.cdf(x)).isCloseTo(expected / data.length, within(1e-13));
        }
        ContinuousDistribution losses = smoothedEmpirical(List.of(0, 0, 0, 8));
        assertThat(new double[] {losses.cdf(-1e-9), losses.cdf(0), losses.quantile(0.7), mean(losses)})
                .containsExactly(new double[] {0, 0.75, 0, 2}, within(1e-15));
    }

    @Test
    void aMapKeepsBothTailsAndFindsItsOwnInverse() {
        LogNormal exact = LogNormal.of(0, 1);
        for (ContinuousDistribution d : List.of(mapped(STANDARD, Math::exp), mapped(STANDARD, x -> Math.exp(-x)))) {
            assertThat(d.getSupport()).isEqualTo(Support.positive());
            Contract.assertRoundTrips(d, 1e-10, Contract.LEVELS);
            assertThat(d.survival(1e9) / exact.survival(1e9)).isCloseTo(1, within(1e-10));
            assertThat(d.logDensity(3)).isCloseTo(exact.logDensity(3), within(1e-7));
            assertMoments(d, Math.exp(0.5), Math.sqrt(Math.E * (Math.E - 1)), 1e-9);
        }
        assertThat(mapped(exact, x -> x / (1 + x)).getSupport()).isEqualTo(Support.of(0, 1));
        assertThat(density(mapped(STANDARD, x -> x < 0 ? x : x + 1), 0.5)).isZero();
    }

    /** An exponential loss with a deductible of 1 and a limit of 2. */
    @Test
    void aFlatMapMakesAtoms() {
        ContinuousDistribution paid = mapped(Exponential.of(1), x -> Math.min(Math.max(x - 1, 0), 2));
        assertThat(paid.cdf(0)).isCloseTo(1 - Math.exp(-1), within(1e-15));
        assertThat(paid.survival(Math.nextDown(2.0))).isCloseTo(Math.exp(-3), within(1e-15));
        assertThat(mean(paid)).isCloseTo(Math.exp(-1) - Math.exp(-3), within(1e-10));
        assertThatThrownBy(() -> paid.logDensity(1)).hasMessageContaining("atom");
    }

    /** A Pareto with only the four methods, and members whose names the library must leave free. */
    private record Own(double shape, String mean) implements ContinuousDistribution {
        @Override
        public Support getSupport() {
            return Support.of(1, POSITIVE_INFINITY);
        }

        @Override
        public double logDensity(double x) {
            return Pareto.of(1, shape).logDensity(x);
        }

        @Override
        public double cdf(double x) {
            return Pareto.of(1, shape).cdf(x);
        }

        @Override
        public double quantile(double p) {
            return Math.pow(1 - p, -1 / shape);
        }
    }

    @Test
    void momentsWithNoClosedFormAreIntegratedOrSaidNotToExist() {
        assertMoments(new Own(3, "mine"), 1.5, Math.sqrt(0.75), 1e-6);
        assertThat(mean(new Own(1.5, "mine"))).isCloseTo(3, within(1e-5));
        assertThat(variance(new Own(1.5, "mine"))).isInfinite();
        assertThat(mean(new Own(1, "mine"))).isInfinite();
        assertMoments(
                STANDARD.truncated(0, POSITIVE_INFINITY), Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI), 1e-10);
        assertThat(mean(Cauchy.of(0, 1).truncated(0, POSITIVE_INFINITY))).isInfinite();
        assertThat(mean(mapped(StudentT.of(3), x -> x * x * x))).isNaN();
        assertThat(mean(Poisson.of(3).truncated(1, Long.MAX_VALUE))).isCloseTo(3 / (1 - Math.exp(-3)), within(1e-10));
        assertThat(mean(Exponential.of(1).ordered(3)))
                .containsExactly(new double[] {1 / 3.0, 5 / 6.0, 11 / 6.0}, within(1e-9));
    }

    @Test
    void inputsServeForRareEventsAndUnderData() {
        Model far = Model.of(m -> {
            Variable loss = m.variable("loss", shifted(scaled(Gumbel.of(0, 1), 2), 5));
            Variable cost = m.variable("cost", pert(0, 1, 1));
            m.tailProbability("large", 105, POSITIVE_INFINITY, loss::get);
            m.tailProbability("small", Double.NEGATIVE_INFINITY, 1e-3, cost::get);
        });
        var tails = far.estimate(1, evaluations(40_000));
        right(tails.get("large"), Math.exp(-50), 0.05 * Math.exp(-50));
        right(tails.get("small"), 1e-15, 0.05e-15);

        // Weighting by x turns E[X] into E[X²] / E[X].
        Model weighted = Model.of(m -> {
            Variable past = m.variable("past", empirical(1, 2, 5));
            Variable smooth = m.variable("smooth", smoothedEmpirical(new double[] {2, 3, 10}, 0.5));
            Variable die = m.variable("die", discreteUniform(1, 6));
            m.logLikelihood(() -> Math.log(past.get() * smooth.get() * die.get()));
        });
        for (Method method : List.of(Methods.automatic(), Methods.tempering())) {
            var posterior = weighted.using(method).estimate(1, evaluations(300_000));
            right(posterior.get("past"), 30 / 8.0, 0.1);
            right(posterior.get("smooth"), (113 / 3.0 + 0.25) / 5, 0.2);
            right(posterior.get("die"), 91 / 21.0, 0.1);
        }
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }

    @Test
    void badInputIsRefused() {
        assertRefused(() -> pert(1, 0, 2), "mode must lie in [1.0, 2.0]");
        assertRefused(() -> empirical(List.of()), "data must hold at least one");
        assertRefused(() -> empirical(1, Double.NaN), "data[1] must be finite");
        assertRefused(() -> smoothedEmpirical(List.of(2, 2)), "two different values");
        assertRefused(() -> smoothedEmpirical(List.of(1, 2), 0), "bandwidth must");
        assertRefused(() -> logNormalThrough(10, 250, 90, 420), "p1 must lie strictly between 0 and 1");
        assertRefused(() -> logNormalThrough(0.1, 420, 0.9, 250), "420.0 at 0.1 and 250.0 at 0.9");
        assertRefused(() -> normalThrough(0.5, 1, 0.5, 2), "rise with");
        assertRefused(() -> gammaWith(-1, 1), "mean must be positive");
        assertRefused(() -> betaWith(0.5, 0.5), "sd must be below 0.5");
        assertRefused(() -> discreteUniform(3, 2), "upper must be at least 3");
        assertRefused(() -> discreteUniform(Long.MIN_VALUE, Long.MAX_VALUE), "lower must");
        assertRefused(() -> scaled(STANDARD, 0), "factor must");
        assertRefused(() -> shifted(Model.flat(), 1), "be proper");
        assertRefused(() -> mapped(STANDARD, Math::sin), "be monotone");
        assertRefused(() -> mapped(STANDARD, Math::log), "give a number");
        assertRefused(() -> mapped(Normal.of(10, 1), Math::log), "truncate");
        assertRefused(() -> mapped(STANDARD, Math::exp, Math::log10), "inverse must undo");
        double[][] opposed = {{1, -0.6, -0.6}, {-0.6, 1, -0.6}, {-0.6, -0.6, 1}};
        assertRefused(
                () -> Distributions.gaussianCopula(opposed, STANDARD, STANDARD, STANDARD),
                "marginals[2] must be possible");
    }
}
