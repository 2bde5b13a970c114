package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.Dirichlet;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Checkpoint;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.RepeatedRuns;
import dev.croupier.result.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method, with no settings, on the kinds of problem that it must cope with. */
class AutomaticTest {
    private static final Support UNIT = Support.of(0, 1);
    private static final Estimator<Estimate> PEAK =
            Integrals.over(Box.cube(4, UNIT), x -> exp(-200 * distance(x, 0.5)));
    private static final double PEAK_VOLUME = 2.467401100e-4;

    private static double distance(double[] x, double centre) {
        double sum = 0;
        for (double coordinate : x) {
            sum += (coordinate - centre) * (coordinate - centre);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-9", "1000, 1", "-3e6, 0.01", "0, 1e8", "1e12, 1e6"})
    void findsANormalWhereverItIs(double mean, double sd) {
        Summary summary = Targets.logDensity(x -> -Math.pow((x - mean) / sd, 2) / 2)
                .summary()
                .estimate(1, evaluations(10_000));
        right(summary.get("x"), mean, sd / 200);
        right(summary.getLogEvidence(), Math.log(sd * sqrt(2 * PI)), 0.005);
    }

    @Test
    void followsANarrowRidgeFarFromTheOrigin() {
        PointTarget ridge = Targets.logDensity(
                3, p -> -(Math.pow(p[0] - 1e4, 2) / 1e6 + Math.pow(p[1] - p[0] / 10, 2) / 1e-6 + p[2] * p[2]) / 2);
        right(ridge.expectation(p -> p[1]).estimate(1, evaluations(20_000)), 1000, 0.5);
    }

    @Test
    void bendsRoundABanana() {
        PointTarget banana = Targets.logDensity(2, p -> -p[0] * p[0] / 2 - 2 * Math.pow(p[1] - p[0] * p[0], 2));
        right(banana.expectation(p -> p[1]).estimate(1, evaluations(50_000)), 1, 0.01);
    }

    /** At the 7% that is allowed, 200 runs have more than 29 silent misses less than once in 10,000. */
    private static RepeatedRuns seldomSilentlyWrong(Estimator<Estimate> estimator, double truth, long budget) {
        RepeatedRuns runs = Comparison.repeat(seed -> estimator.estimate(seed, evaluations(budget), 1), truth, 200, 1);
        assertThat(runs.getSilentMisses()).isLessThanOrEqualTo(29.0 / 200);
        return runs;
    }

    @Test
    void findsANarrowModeBesideAWideOne() {
        PointTarget two = Targets.unnormalised(
                Box.cube(3, Support.real()),
                x -> 0.3 * exp(-distance(x, 0) / 2) + 0.7 * 27 * exp(-9 * distance(x, 4) / 2));
        assertThat(seldomSilentlyWrong(two.expectation(x -> x[0]), 2.8, 4000).getFlagged())
                .isLessThan(0.1);
    }

    @Test
    void knowsWhenAThinTailGoesOnPastItsDraws() {
        PointTarget banana = Targets.logDensity(2, p -> -p[0] * p[0] / 2 - 12.5 * Math.pow(p[1] - p[0] * p[0], 2));
        RepeatedRuns runs = seldomSilentlyWrong(banana.expectation(p -> p[1]), 1, 3000);
        assertThat(runs.getCoverage()).isGreaterThan(0.5);
        // With the budget to follow the tail, a warning is no longer the usual answer.
        assertThat(seldomSilentlyWrong(banana.expectation(p -> p[1]), 1, 10_000).getFlagged())
                .isLessThan(0.5);
    }

    @Test
    void climbingToAPoleInsideTheRangeIsNoFault() {
        RepeatedRuns runs = seldomSilentlyWrong(
                Integrals.over(UNIT, x -> 1 / sqrt(Math.abs(x - 0.3))), 2 * (sqrt(0.3) + sqrt(0.7)), 10_000);
        assertThat(runs.getFlagged()).isLessThan(0.7);
        assertThat(runs.getRmsError()).isLessThan(0.03);
    }

    @Test
    void weighsSeparateModes() {
        PointTarget two = Targets.unnormalised(
                Box.cube(5, Support.real()), x -> 0.3 * exp(-distance(x, -5) / 2) + 0.7 * exp(-distance(x, 7) / 2));
        Summary summary = two.probability("lesser", x -> x[0] < 1).estimate(1, evaluations(30_000));
        right(summary.get("lesser"), 0.3, 0.003);
        right(summary.getLogEvidence(), 2.5 * Math.log(2 * PI), 0.005);
    }

    @Test
    void copesWithThirtyCorrelatedDimensions() {
        PointTarget chain = Targets.logDensity(30, x -> {
            double sum = x[0] * x[0];
            for (int j = 1; j < x.length; j++) {
                sum += Math.pow(x[j] - 0.9 * x[j - 1], 2) / 0.19;
            }
            return -sum / 2;
        });
        right(chain.expectation(x -> x[0] * x[5]).estimate(1, evaluations(60_000)), Math.pow(0.9, 5), 0.01);
    }

    @Test
    void integratesOverUnboundedRangesWithHeavyTailsPolesAndSigns() {
        right(Integrals.over(Support.real(), x -> 1 / (1 + x * x)).estimate(1, evaluations(20_000)), PI, 0.005);
        right(
                Integrals.over(Support.positive(), x -> exp(-x) / sqrt(x)).estimate(1, evaluations(20_000)),
                sqrt(PI),
                0.002);
        right(
                Integrals.over(Support.positive(), x -> exp(-x) * Math.cos(x)).estimate(1, evaluations(20_000)),
                0.5,
                0.002);
        right(
                Integrals.over(Support.of(Double.NEGATIVE_INFINITY, -100), x -> 1 / (x * x))
                        .estimate(1, evaluations(20_000)),
                0.01,
                1e-5);
        right(
                Integrals.over(Support.of(-1e6, 1e6), x -> exp(-x * x)).estimate(1, evaluations(50_000)),
                sqrt(PI),
                0.002);
        right(
                Integrals.over(UNIT, x -> Math.log(x) / sqrt(1 - x)).estimate(1, evaluations(20_000)),
                4 * Math.log(2) - 4,
                0.002);
    }

    @Test
    void takesExpectationsUnderAnyDistribution() {
        right(Targets.of(Gamma.of(0.3, 2)).expectation(x -> x * x).estimate(1, evaluations(20_000)), 1.56, 0.005);
        right(
                Targets.of(Poisson.of(4)).expectation(Math::exp).estimate(1, evaluations(20_000)),
                exp(4 * (Math.E - 1)),
                5);
        right(
                Targets.of(Dirichlet.of(1, 2, 3)).expectation(p -> p[0] * p[1]).estimate(1, evaluations(10_000)),
                2.0 / 42,
                1e-4);
        right(
                Targets.of(Normal.of(0, 1)).expectation(x -> Math.max(0, x - 5)).estimate(1, evaluations(20_000)),
                5.346165533833e-8,
                1e-9);
    }

    @Test
    void padsSobolPointsPastTheirLastDimension() {
        right(
                Integrals.over(Box.cube(1200, UNIT), x -> Arrays.stream(x).sum())
                        .estimate(1, evaluations(2048)),
                600,
                0.2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 37, 500, 3001, 20_001})
    void keepsExactlyToItsBudget(long budget) {
        AtomicLong calls = new AtomicLong();
        List<Estimator<Estimate>> estimators = List.of(
                Integrals.over(Box.cube(2, UNIT), x -> calls.incrementAndGet() * 0.0 + exp(-50 * distance(x, 0.3))),
                Targets.logDensity(2, x -> calls.incrementAndGet() * 0.0 - distance(x, 4))
                        .expectation(x -> x[0]));
        for (Estimator<Estimate> estimator : estimators) {
            calls.set(0);
            assertThat(estimator.estimate(1, evaluations(budget)).getEvaluations())
                    .isEqualTo(budget);
            assertThat(calls).hasValue(budget);
        }
    }

    @Test
    void aNamedMethodDoesJustWhatItSays() {
        Estimate map = right(
                PEAK.using(Methods.vegas(Points.pseudoRandom())).estimate(1, evaluations(50_000)),
                PEAK_VOLUME,
                PEAK_VOLUME / 100);
        assertThat(map.getMethod()).contains("VEGAS").doesNotContain("Sobol");
        Estimate mixture = right(
                PEAK.using(Methods.adaptiveMixture(Points.sobol())).estimate(1, evaluations(20_000)),
                PEAK_VOLUME,
                PEAK_VOLUME / 500);
        assertThat(mixture.getMethod()).contains("mixture", "Sobol");
        assertThat(mixture.getWarmUpEvaluations()).isBetween(1L, 7000L);
    }

    @Test
    void aLearnedProposalServesAgain() {
        Estimate first = right(PEAK.estimate(1, relativeError(2e-3)), PEAK_VOLUME);
        MultivariateDistribution learned = first.getLearnedProposal();
        Estimate again = PEAK.using(Methods.importance(learned)).estimate(2, evaluations(10_000));
        assertThat(right(again, PEAK_VOLUME, PEAK_VOLUME / 100).getWarmUpEvaluations())
                .isZero();
        // A smaller box has other coordinates, so there the weights come from the learned density itself.
        Estimator<Estimate> corner = Integrals.over(Box.cube(4, Support.of(0, 0.5)), x -> exp(-200 * distance(x, 0.5)));
        right(corner.using(Methods.importance(learned)).estimate(3, evaluations(50_000)), PEAK_VOLUME / 16);
        assertThat(learned.logDensity(new double[] {2, 0.5, 0.5, 0.5})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(List.of(learned.draws(100, 1)))
                .allMatch(point -> Arrays.stream(point).allMatch(UNIT::contains));
    }

    @Test
    void explainsWhereEveryEvaluationWent() {
        Estimator<Estimate> kept = PEAK.continuing(Checkpoint.inMemory());
        String told = kept.estimate(1, evaluations(20_000)).explain();
        assertThat(told).containsSubsequence("first draws", "find modes", "1 mode", "refit", "select", "main run");
        long spent = told.lines()
                .skip(1)
                .mapToLong(line ->
                        Long.parseLong(line.replaceAll("^\\D*([\\d,]+).*", "$1").replace(",", "")))
                .sum();
        assertThat(spent).isEqualTo(20_000);
        assertThat(kept.estimate(1, evaluations(20_000)).explain()).isEqualTo(told);
    }
}
