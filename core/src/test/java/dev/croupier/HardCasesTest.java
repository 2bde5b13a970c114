package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.Methods.automatic;
import static dev.croupier.Methods.crude;
import static dev.croupier.Methods.importance;
import static dev.croupier.engine.Stop.absoluteError;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Mixture;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.RealFunction;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Warning.Kind;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that have broken other libraries' estimators, under a named method and under the default. */
class HardCasesTest {
    private static final Target NORMAL = Targets.of(Normal.of(0, 1));
    private static final Support UNIT = Support.of(0, 1);

    static List<Method> weighted() {
        return List.of(importance(StudentT.of(5)), automatic());
    }

    static List<Method> plain() {
        return List.of(crude(), automatic());
    }

    @ParameterizedTest
    @MethodSource("weighted")
    void aShiftedLogDensityShiftsOnlyTheLogConstant(Method method) {
        Estimate base = secondMoment(0, method);
        for (double shift : new double[] {-1500, 1500}) {
            Estimate shifted = right(secondMoment(shift, method), 1);
            assertThat(shifted.getValue()).isCloseTo(base.getValue(), within(1e-7));
            assertThat(shifted.getEffectiveSampleSize())
                    .isCloseTo(base.getEffectiveSampleSize(), withinPercentage(1e-4));
            assertThat(shifted.getParetoK()).isCloseTo(base.getParetoK(), within(1e-3));
            Target target = Targets.logDensity(x -> shift - x * x / 2);
            right(
                    target.logNormalisingConstant().using(method).estimate(1, evaluations(20_000)),
                    shift + Math.log(2 * Math.PI) / 2);
            assertThat(kinds(target.normalisingConstant().using(method).estimate(1, evaluations(2000))))
                    .contains(Kind.OUT_OF_RANGE);
        }
    }

    private static Estimate secondMoment(double shift, Method method) {
        return Targets.logDensity(x -> shift - x * x / 2)
                .expectation(x -> x * x)
                .using(method)
                .estimate(1, evaluations(20_000));
    }

    @Test
    void zeroWeightsDoNotCountTowardsTheEffectiveSize() {
        AtomicLong calls = new AtomicLong();
        Estimate estimate = Targets.logDensity(UNIT, x -> calls.getAndIncrement() < 50 ? 0 : Double.NEGATIVE_INFINITY)
                .expectation(x -> x)
                .using(crude())
                .estimate(1, evaluations(485), 1);
        assertThat(estimate.getEffectiveSampleSize()).isCloseTo(50, within(1e-9));
        right(estimate, 0.5);
    }

    @ParameterizedTest
    @MethodSource("weighted")
    void noNumberIsClaimedWhenEveryWeightIsZero(Method method) {
        Estimate estimate =
                Targets.unnormalised(x -> 0).expectation(x -> x).using(method).estimate(1, evaluations(5000));
        assertThat(estimate.getValue()).isNaN();
        assertThat(estimate.getEffectiveSampleSize()).isZero();
        assertThat(estimate.toString()).contains("no estimate", "the proposal misses the target");
    }

    @ParameterizedTest
    @MethodSource("plain")
    void equalWeightsAreReliable(Method method) {
        Target flat = Targets.unnormalised(UNIT, x -> 3);
        right(flat.expectation(x -> x).using(method).estimate(1, evaluations(5000)), 0.5);
        right(flat.normalisingConstant().using(method).estimate(1, evaluations(5000)), 3);
    }

    @Test
    void oneTinyWeightAmongEqualOnesIsNoTail() {
        AtomicLong calls = new AtomicLong();
        Target target = Targets.logDensity(UNIT, x -> calls.incrementAndGet() % 1000 == 77 ? -700 : 0);
        right(target.expectation(x -> x).using(crude()).estimate(1, evaluations(1000), 1), 0.5);
        assertThat(target.normalisingConstant()
                        .using(crude())
                        .estimate(1, evaluations(1000), 1)
                        .getWarnings())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("weighted")
    void aValueIsIgnoredWhereTheDensityIsZero(Method method) {
        Target half = Targets.unnormalised(x -> x > 0 ? Math.exp(-x * x / 2) : 0);
        double meanRoot = Math.pow(2, 0.25) * 1.2254167024651776 / Math.sqrt(Math.PI); // Γ(3/4)
        right(half.expectation(Math::sqrt).using(method).estimate(1, evaluations(20_000)), meanRoot);
    }

    @ParameterizedTest
    @MethodSource("weighted")
    void aFailingFunctionEndsTheRunWithThePoint(Method method) {
        RuntimeException cause = new IllegalStateException("the solver diverged");
        RealFunction throwing = x -> {
            if (x > 2) {
                throw cause;
            }
            return 1;
        };
        List<RealFunction> faults =
                List.of(x -> x > 2 ? Double.NaN : 1, x -> x > 2 ? Double.POSITIVE_INFINITY : 1, throwing);
        for (RealFunction fault : faults) {
            Target faulty = Targets.unnormalised(x -> Math.exp(-x * x / 2) * fault.apply(x));
            for (Estimator<Estimate> estimator : List.of(NORMAL.expectation(fault), faulty.expectation(x -> x))) {
                EvaluationException error = catchThrowableOfType(
                        EvaluationException.class, () -> estimator.using(method).estimate(1, evaluations(50_000)));
                assertThat(error.getPoint()[0]).isGreaterThan(2);
                assertThat(error).hasMessageContaining(Double.toString(error.getPoint()[0]));
                assertThat(error.getCause()).isSameAs(fault.equals(throwing) ? cause : null);
            }
        }
        assertThatThrownBy(() -> Targets.unnormalised(x -> 2 - x * x)
                        .expectation(x -> x)
                        .using(method)
                        .estimate(1, evaluations(5000)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("the density must be finite and not negative, but was -");
    }

    @ParameterizedTest
    @MethodSource("plain")
    void theLastEstimateSurvivesAFailure(Method method) {
        AtomicLong calls = new AtomicLong();
        Estimator<Estimate> late = Integrals.over(UNIT, x -> calls.incrementAndGet() > 50_000 ? Double.NaN : x);
        EvaluationException error = catchThrowableOfType(
                EvaluationException.class, () -> late.using(method).estimate(1, evaluations(100_000), 1));
        assertThat(right(error.getLastEstimate(), 0.5).getEvaluations()).isBetween(49_000L, 50_000L);
    }

    @Test
    void aProposalThatLeavesOutPartOfTheSupportIsFlagged() {
        var gap = Mixture.of(new double[] {1, 1}, Uniform.of(0, 0.45), Uniform.of(0.5, 1));
        List<Estimator<Estimate>> biased = List.of(
                NORMAL.expectation(x -> x * x).using(importance(Uniform.of(-3, 3))),
                Targets.unnormalised(x -> Math.exp(-x * x)).expectation(x -> x).using(importance(Exponential.of(1))),
                Integrals.over(UNIT, x -> x).using(importance(gap)),
                Targets.of(Mixture.of(new double[] {1, 1}, Normal.of(0, 1), Normal.of(50, 1)))
                        .expectation(x -> x * x)
                        .using(importance(Normal.of(0, 1.5))));
        for (Estimator<Estimate> estimator : biased) {
            Estimate estimate = estimator.estimate(1, relativeError(0.05).or(evaluations(100_000)));
            assertThat(kinds(estimate)).contains(Kind.NARROW_PROPOSAL);
            assertThat(estimate.getStopReason()).isNotEqualTo(StopReason.TOLERANCE_MET);
        }
    }

    @Test
    void aProposalAimedAtATailIsNotTakenForANarrowOne() {
        right(
                NORMAL.probability(x -> x > 30)
                        .using(importance(Normal.of(30, 1)))
                        .estimate(1, evaluations(100_000)),
                4.906713927148187e-198);
        right(
                NORMAL.expectation(x -> Math.exp(5 * x))
                        .using(importance(Normal.of(5, 1)))
                        .estimate(1, evaluations(10_000)),
                Math.exp(12.5));
    }

    /**
     * The weights are Pareto with k = 1 − 1/rate, and a fit to 949 of them has sd (1 + k)/31: 0.2 is over 3 of those.
     */
    @Test
    void paretoKMeasuresHowMuchTooLightTheProposalIs() {
        Estimator<Estimate> mean = Targets.of(Exponential.of(1)).expectation(x -> x);
        Estimate mild = right(mean.using(importance(Exponential.of(1.5))).estimate(1, evaluations(100_000)), 1);
        assertThat(mild.getParetoK()).isCloseTo(1.0 / 3, within(0.2));
        Estimate severe = mean.using(importance(Exponential.of(5))).estimate(1, evaluations(100_000));
        assertThat(severe.getParetoK()).isCloseTo(0.8, within(0.2));
        assertThat(kinds(severe)).contains(Kind.HEAVY_WEIGHTS);
    }

    @ParameterizedTest
    @MethodSource("plain")
    void aMeanThatDoesNotExistNeverMeetsATolerance(Method method) {
        List<Estimator<Estimate>> divergent = List.of(
                Targets.of(Cauchy.of(0, 1)).expectation(x -> x),
                Targets.of(Cauchy.of(0, 1)).expectation(Math::abs),
                Integrals.over(UNIT, x -> 1 / x),
                Integrals.over(UNIT, x -> 1 / (1 - x)));
        for (Estimator<Estimate> estimator : divergent) {
            for (int seed = 0; seed < 3; seed++) {
                Estimate estimate =
                        estimator.using(method).estimate(seed, absoluteError(10).or(evaluations(50_000)));
                assertThat(estimate.getStopReason()).as("%s", estimate).isNotEqualTo(StopReason.TOLERANCE_MET);
                assertThat(kinds(estimate)).contains(Kind.HEAVY_VALUES);
            }
        }
    }

    @Test
    void divergenceOnAnUnboundedRangeIsFlagged() {
        List<Estimator<Estimate>> divergent = List.of(
                Targets.unnormalised(x -> 1 / (1 + x * x)).expectation(x -> x),
                Integrals.over(Support.positive(), x -> 1 / (1 + x)),
                Targets.logDensity(x -> 0).expectation(Math::atan));
        for (Estimator<Estimate> estimator : divergent) {
            assertThat(estimator.estimate(1, evaluations(50_000)).isReliable()).isFalse();
        }
    }

    @Test
    void replicatesWhoseSumsOverflowAreFlagged() {
        Estimate vast = NORMAL.expectation(x -> 1e306 * (10 + x))
                .using(crude(Points.sobol()))
                .estimate(1, evaluations(4096));
        assertThat(kinds(vast)).contains(Kind.OUT_OF_RANGE);
    }

    /** By named methods, since what the default fits to |h| depends on the offset. */
    @Test
    void theErrorKeepsItsDigitsUnderAnOffset() {
        for (Method method : List.of(crude(), crude(Points.sobol()))) {
            double base = NORMAL.expectation(x -> 10 + x)
                    .using(method)
                    .estimate(1, evaluations(10_000))
                    .getStandardError();
            Estimate offset = NORMAL.expectation(x -> 1e9 + x).using(method).estimate(1, evaluations(10_000));
            // The spacing of doubles near 1e9 is 1e-7, which Sobol points come near enough for it to count.
            assertThat(offset.getStandardError()).isCloseTo(base, within(1e-8 + 1e-12 / base));
        }
    }

    @ParameterizedTest
    @MethodSource("plain")
    void theAnswerSurvivesOffsetsAndExtremeScales(Method method) {
        Estimate base = NORMAL.expectation(x -> 10 + x).using(method).estimate(1, evaluations(10_000));
        Estimate offset = right(NORMAL.expectation(x -> 1e9 + x).using(method).estimate(1, evaluations(10_000)), 1e9);
        assertThat(offset.getStandardError()).isLessThan(1.05 / Math.sqrt(10_000));
        for (double scale : new double[] {1e200, 1e-200}) {
            Estimate scaled =
                    NORMAL.expectation(x -> scale * (10 + x)).using(method).estimate(1, evaluations(10_000));
            assertThat(right(scaled, 10 * scale).getStandardError() / scale)
                    .isCloseTo(base.getStandardError(), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("plain")
    void aConstantHasOnlyRoundingError(Method method) {
        Box box = Box.cube(4, Support.of(-8.366600265340756, 8.366600265340756));
        Estimate volume = Integrals.over(box, x -> 1).using(method).estimate(1, relativeError(1e-10));
        assertThat(right(volume, 78_400, 1e-9).getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
    }

    @ParameterizedTest
    @MethodSource("plain")
    void noHitsGiveAnUpperLimitAndMeetNoTolerance(Method method) {
        Estimator<Estimate> never = NORMAL.probability(x -> x > 50).using(method);
        assertThat(never.estimate(1, evaluations(50)).interval(0.95).getUpper()).isCloseTo(0.0711217365, within(1e-10));
        Estimate million = never.estimate(1, absoluteError(0.5).or(evaluations(1_000_000)));
        assertThat(million.interval(0.95).getUpper()).isCloseTo(3.68887265e-6, within(1e-14));
        assertThat(million.interval(0.95).getLower()).isZero();
        assertThat(million.getStopReason()).isEqualTo(StopReason.EVALUATIONS);
        assertThat(million.toString()).contains("NO_HITS", "tailProbability");
        assertThat(kinds(NORMAL.expectation(x -> 0).using(method).estimate(1, evaluations(10_000))))
                .contains(Kind.NO_HITS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRelativeErrorOnZeroEndsAtTheCap(boolean byDefault) {
        Estimate estimate = Integrals.over(Support.of(-1, 1), x -> x)
                .using(byDefault ? automatic() : crude())
                .estimate(1, relativeError(0.01));
        assertThat(estimate.getStopReason()).isEqualTo(StopReason.DEFAULT_CAP);
        assertThat(estimate.getEvaluations()).isEqualTo(100_000_000);
        assertThat(estimate.toString()).contains("absoluteError");
    }
}
