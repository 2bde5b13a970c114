package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.Expect.rightOrFlagged;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Adapters;
import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems whose mass is easily missed: each must be right, or say that it may not be. */
class UnseenMassTest {
    private static final Support UNIT = Support.of(0, 1);

    private static final PointTarget PEAKS =
            Targets.logDensity(Box.cube(2, UNIT), p -> -1e5 * (2 + cos(10 * PI * p[0]) + cos(10 * PI * p[1])));

    @Test
    void findsAllOfTwentyFiveEqualPeaks() {
        Summary summary = PEAKS.summary().estimate(1, evaluations(100_000));
        // Each factor integrates to exp(−κ)·I₀(κ), which is (1 + 1/8κ)/√(2πκ) to ten digits.
        right(summary.getLogEvidence(), 2 * Math.log1p(1.25e-6) - log(2e5 * PI), 0.01);
        right(summary.get("x[0]"), 0.5, 0.005);
        assertThat(summary.explain()).contains("25 modes");
    }

    @Test
    void aSearchThatIsStillFindingModesWarns() {
        assertThat(kinds(PEAKS.logNormalisingConstant().estimate(1, evaluations(3000))))
                .contains(Warning.Kind.POOR_WARM_UP);
    }

    @Test
    void moreModesThanAMixtureHoldsAreNeverSilent() {
        PointTarget wells = Targets.logDensity(
                32,
                p -> IntStream.range(0, 16)
                        .mapToDouble(k -> (6 - p[2 * k] * p[2 * k]) * p[2 * k] * p[2 * k]
                                + p[2 * k] / 2
                                - p[2 * k + 1] * p[2 * k + 1] / 2)
                        .sum());
        rightOrFlagged(wells.logNormalisingConstant().estimate(1, evaluations(100_000)), 164.695675312);
    }

    @Test
    void anEggBoxAndAProductOfSkewedModesAreNeverSilent() {
        PointTarget eggs = Targets.logDensity(
                Box.cube(5, Support.of(0, 10 * PI)),
                p -> pow(2 + Arrays.stream(p).map(x -> cos(x / 2)).reduce(1, (a, b) -> a * b), 5) - 5 * log(10 * PI));
        rightOrFlagged(eggs.logNormalisingConstant().estimate(1, evaluations(50_000)), 226.19057);
        PointTarget skewed = Targets.logDensity(
                Box.cube(30, Support.of(-1, 2)),
                p -> IntStream.range(0, 30)
                        .mapToDouble(j -> {
                            DoubleUnaryOperator factor = j != 1 && j < 16
                                    ? x -> log(30) + 30 * x - exp(30 * x)
                                    : x -> Normal.logDensity(x, 0, 1.0 / 30);
                            double upper = factor.applyAsDouble(p[j] - 2.0 / 3);
                            return j < 2
                                    ? Numerics.logSum(upper, factor.applyAsDouble(p[j] - 1.0 / 3)) - log(2)
                                    : upper;
                        })
                        .sum());
        rightOrFlagged(skewed.logNormalisingConstant().estimate(1, evaluations(100_000)), 0);
    }

    @Test
    void shellsInTwentyDimensionsAreNeverSilent() {
        PointTarget shells = Targets.logDensity(Box.cube(20, Support.of(-6, 6)), p -> {
            double across = Vectors.dot(p, p) - p[0] * p[0];
            return Numerics.logSum(
                    Normal.logDensity(sqrt(across + pow(p[0] - 3.5, 2)), 2, 0.1),
                    Normal.logDensity(sqrt(across + pow(p[0] + 3.5, 2)), 2, 0.1));
        });
        rightOrFlagged(shells.logNormalisingConstant().estimate(1, evaluations(50_000)), 13.611585355);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void twoFrequenciesAreFoundInBothOrders(long seed) {
        double[] noise = Normal.of(0, 0.1).draws(20, 1);
        double[] y = IntStream.range(0, 20)
                .mapToDouble(i -> 0.8 * (sin(1.05 * 0.3 * i) + sin(4.2 * 0.3 * i)) + noise[i])
                .toArray();
        Model waves = Model.of(m -> {
            ArrayVariable logs = m.array("logs", Uniform.of(log(0.01), log(100)).repeated(2));
            m.observe(
                    y, i -> Normal.of(0.8 * (sin(exp(logs.get(0)) * 0.3 * i) + sin(exp(logs.get(1)) * 0.3 * i)), 0.1));
            m.probability("ordered", () -> logs.get(0) < logs.get(1));
        });
        rightOrFlagged(waves.estimate(seed, evaluations(30_000)).get("ordered"), 0.5);
    }

    /** 0.3·N(0, I) + 0.7·N(c, I/9), with c on the diagonal at the distance 4√3. */
    private static Estimator<Estimate> narrowBesideWide(int d) {
        double c = 4 * sqrt(3.0 / d);
        return Targets.logDensity(
                        d,
                        p -> Numerics.logSum(
                                log(0.3) - Vectors.dot(p, p) / 2,
                                log(0.7)
                                        + d * log(3)
                                        - 4.5
                                                * Arrays.stream(p)
                                                        .map(x -> (x - c) * (x - c))
                                                        .sum()))
                .expectation(p -> p[0]);
    }

    @Test
    void aLargerBudgetSearchesFurtherForANarrowMode() {
        Estimate estimate = right(narrowBesideWide(6).estimate(1, evaluations(100_000)), 2.8 * sqrt(0.5));
        assertThat(estimate.explain()).contains("could have been missed");
    }

    @Test
    void aStartingPointShowsAModeThatNoSearchWouldFind() {
        double[] near = new double[12];
        Arrays.fill(near, 1.9);
        right(narrowBesideWide(12).using(Methods.automaticFrom(near)).estimate(1, evaluations(20_000)), 1.4, 0.02);
    }

    @Test
    void aStartingPointIsInTheModelsOwnVariables() {
        Model needle = Model.of(m -> {
            Variable scale = m.variable("scale", LogNormal.of(0, 1));
            Variable x = m.given("x", () -> Normal.of(5, scale.get()));
            m.logLikelihood(() -> log(1 + 1e8 * exp(-(pow(scale.get() - 2, 2) + pow(x.get() - 7, 2)) / 2e-8)));
        });
        double priorThere = exp(LogNormal.of(0, 1).logDensity(2) + Normal.logDensity(7, 5, 2));
        Summary summary =
                needle.using(Methods.automaticFrom(new double[] {2, 7})).estimate(1, evaluations(20_000));
        right(summary.getLogEvidence(), log(1 + 2 * PI * priorThere), 0.01);
    }

    @Test
    void aStartingPointMustSuitTheProblem() {
        assertThatThrownBy(() -> PEAKS.summary().using(Methods.automaticFrom(new double[] {0.5})))
                .hasMessage("a starting point must have the problem's dimension, 2, but was [0.5]");
        assertThatThrownBy(() -> PEAKS.summary().using(Methods.automaticFrom(new double[] {0.5, 3})))
                .hasMessageContainingAll("coordinate 1 of a starting point must lie in", "3.0");
        assertThatThrownBy(() -> Methods.automaticFrom(new double[] {Double.NaN}))
                .hasMessageContaining("be finite");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyTermOfAHeavyTailedSumHasItsBranch(long seed) {
        Model total = Model.of(m -> {
            ArrayVariable x = m.array("x", LogNormal.of(0, 1.5).repeated(20));
            m.tailProbability(
                    "large",
                    900,
                    Double.POSITIVE_INFINITY,
                    () -> Arrays.stream(x.get()).sum());
        });
        Estimate large = right(total.estimate(seed, evaluations(20_000)).get("large"), 7.230e-5, 3e-6);
        assertThat(large.explain()).containsPattern("2\\d regions");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6})
    void aRareDiscreteValueIsVisited(double p) {
        Estimator<Estimate> cost = Targets.of(Independent.of(Triangular.of(80, 100, 150), Bernoulli.of(p)))
                .expectation(x -> x[0] + 5 / p * x[1]);
        for (long seed = 1; seed <= 5; seed++) {
            assertThat(right(cost.estimate(seed, relativeError(0.005)), 115).getStopReason())
                    .isEqualTo(StopReason.TOLERANCE_MET);
        }
    }

    @Test
    void soAreTwoRareValuesTogetherAndOneThatDependsOnAParent() {
        right(
                Targets.of(Bernoulli.of(1e-3).repeated(2))
                        .expectation(x -> 1 + 1e6 * x[0] * x[1])
                        .estimate(1, evaluations(20_000)),
                2,
                0.05);
        Model model = Model.of(m -> {
            Variable rate = m.variable("rate", Uniform.of(0, 2e-5));
            Variable failed = m.given("failed", () -> Bernoulli.of(rate.get()));
            m.expectation("cost", () -> 1e5 * (rate.get() + failed.get()));
        });
        right(model.estimate(1, evaluations(20_000)).get("cost"), 2, 0.05);
    }

    @Test
    void aPoleBetweenTwoDoublesIsFound() {
        for (long seed = 1; seed <= 5; seed++) {
            Estimate estimate =
                    Integrals.over(Support.of(0, PI), x -> pow(Math.tan(x), 2)).estimate(seed, evaluations(20_000));
            assertThat(estimate.getWarnings())
                    .anySatisfy(warning ->
                            assertThat(warning.getCause()).contains("a pole of order 2.00 at 1.5708", "diverge"));
        }
    }

    @Test
    void soIsALogarithmicDivergenceOnAFace() {
        Estimator<Estimate> integral = Integrals.over(Box.cube(4, Support.of(1, 2)), p -> p[1] / (p[0] - 1));
        for (long seed = 1; seed <= 5; seed++) {
            assertThat(integral.estimate(seed, evaluations(4000)).toString()).contains("it may diverge");
        }
    }

    @Test
    void aStrongPoleIsFlaggedAndItsRemedyWorks() {
        Estimate whole = Integrals.over(UNIT, x -> pow(Math.abs(x - 0.3), -0.8)).estimate(1, evaluations(50_000));
        assertThat(whole.toString()).contains("a pole of order 0.80 at 0.3", "split the range at the pole");
        right(
                Integrals.over(Support.of(0, 0.7), t -> pow(t, -0.8)).estimate(1, evaluations(50_000)),
                5 * pow(0.7, 0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e300, -1e10, -1e4})
    void aFloorInPlaceOfMinusInfinityIsFlaggedUntilTheSupportIsNarrowed(double floor) {
        Model model = Model.of(m -> {
            ArrayVariable x = m.array("x", Uniform.of(0, 1).repeated(8));
            m.logLikelihood(() -> Arrays.stream(x.get()).allMatch(each -> each >= 0.5 && each <= 0.7) ? 0 : floor);
        });
        Summary blind = model.estimate(1, evaluations(10_000));
        rightOrFlagged(blind.getLogEvidence(), 8 * log(0.2));
        rightOrFlagged(blind.get("x[0]"), 0.6);

        PointFunction speck = p -> Arrays.stream(p).allMatch(x -> x > 0.7 && x < 0.701) ? 0 : floor;
        Function<Support, Estimate> mass = range -> Targets.logDensity(Box.cube(3, range), speck)
                .logNormalisingConstant()
                .estimate(1, evaluations(20_000));
        assertThat(kinds(mass.apply(UNIT))).contains(Warning.Kind.LOST_PRECISION);
        right(mass.apply(Support.of(0.699, 0.702)), 3 * log(0.001));
    }

    @Test
    void anEmpiricalDistributionWithAtomsHasNoDensityToWeighBy() {
        org.apache.commons.math3.random.EmpiricalDistribution empirical =
                new org.apache.commons.math3.random.EmpiricalDistribution();
        empirical.load(Exponential.of(1).draws(1000, 1));
        Estimator<Estimate> mean = Targets.of(Adapters.adapt(empirical)).expectation(x -> x);
        assertThatThrownBy(() -> mean.using(Methods.importance(Exponential.of(0.5))))
                .hasMessageContaining("needs the target's density");
    }
}
