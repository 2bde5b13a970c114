package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.Expect.rightOrFlagged;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Distributions;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Workers;
import dev.croupier.function.PointFunction;
import dev.croupier.result.DesignPoint;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Scored events on a few hundred calls, and their design points. */
class SmallBudgetTest {
    private static final String EVENT = "failure";

    /** By quadrature. The beam's design point is OpenTURNS's. */
    private static final double BEAM = 1.17232e-5;

    private final AtomicLong calls = new AtomicLong();

    private final Model beam = Model.of(m -> {
        Variable strength = m.variable("strength", Distributions.logNormalWith(300, 30));
        Variable dead = m.variable("dead", Distributions.logNormalWith(80, 8));
        Variable live = m.variable("live", Distributions.gumbelWith(60, 15));
        m.tailProbability(EVENT, NEGATIVE_INFINITY, 0, () -> {
            calls.incrementAndGet();
            return strength.get() - dead.get() - live.get();
        });
    });

    private static double beyond(double z) {
        return NormalDistribution.of(0, 1).survivalProbability(z);
    }

    private static Model positive(int dimension, PointFunction score) {
        return Model.of(m -> {
            ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(dimension));
            m.tailProbability(EVENT, 0, POSITIVE_INFINITY, () -> score.apply(x.get()));
        });
    }

    private static Estimate run(int dimension, PointFunction score, long budget) {
        return positive(dimension, score).estimate(1, evaluations(budget), 1).get(EVENT);
    }

    private static void isTheBeams(DesignPoint point) {
        assertThat(point.getReliabilityIndex()).isCloseTo(4.2461, within(0.002));
        assertThat(point.get("live")).isCloseTo(160.16, within(0.5));
        assertThat(point.importance("live")).isCloseTo(0.760, within(0.01));
    }

    @Test
    void twoHundredCallsGiveTheProbabilityAndTheDesignPoint() {
        Summary result = beam.estimate(1, evaluations(200));
        right(result.get(EVENT), BEAM, 0.03 * BEAM);
        assertThat(result.designPoints(EVENT)).singleElement().satisfies(SmallBudgetTest::isTheBeams);
        assertThat(result.get(EVENT).named("other").designPoints()).isEqualTo(result.designPoints(EVENT));
        assertThat(calls.get()).isEqualTo(200);
        assertThat(result.explain()).contains("design points", "fit surfaces", "control variate");
        assertThat(result.designPoints(EVENT).get(0).toString())
                .startsWith("design point with reliability index 4.246\nvariable")
                .containsSubsequence("live", "%", "strength", "dead");
    }

    @Test
    void aRunThatFoundNoDesignPointsSearchesOnceWhenAsked() {
        Summary result = beam.using(Methods.crude()).estimate(1, evaluations(100));
        isTheBeams(result.designPoints(EVENT).get(0));
        long made = calls.get();
        assertThat(result.get(EVENT).designPoints()).hasSize(1);
        assertThat(calls.get()).isEqualTo(made).isGreaterThan(100);
    }

    @Test
    void aLooseToleranceTakesFewCallsWhateverTheCap() {
        Estimate loose =
                beam.estimate(1, relativeError(0.1).or(evaluations(1_000_000))).get(EVENT);
        assertThat(right(loose, BEAM).getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        assertThat(loose.getEvaluations()).isLessThan(600);
    }

    @Test
    void threadsFlowsAndCheckpointsGiveTheSameBits() {
        Summary whole = beam.estimate(3, evaluations(300), 1);
        assertThat(beam.estimate(3, evaluations(300), 3)).isEqualTo(whole);
        Estimator<Summary> kept = beam.continuing(Checkpoint.inMemory());
        assertThatThrownBy(() -> kept.estimate(3, evaluations(300), Workers.threads(1), report -> {
                    throw new IllegalStateException("cut short");
                }))
                .hasMessage("cut short");
        Summary continued = kept.estimate(3, evaluations(300));
        assertThat(continued).isEqualTo(whole);
        long made = calls.get();
        assertThat(continued.designPoints(EVENT)).isEqualTo(whole.designPoints(EVENT));
        assertThat(calls.get()).isEqualTo(made);
    }

    /** The quartic is RP24 of otbenchmark. The mean of 40 runs is within 4 of its errors but once in 3,000. */
    @Test
    void aSurfaceThatIsWrongLeavesNoBias() {
        Model quartic = positive(2, x -> x[0] * 0.2357 * 3 * Math.sqrt(2) - 2.5 - 0.00463 * 324 * Math.pow(x[1], 4));
        double[] errors = new double[40];
        Arrays.setAll(
                errors,
                seed -> quartic.estimate(seed, evaluations(300), 1).get(EVENT).getValue() / 2.85994569e-3 - 1);
        double mean = Arrays.stream(errors).average().orElseThrow();
        double rms = Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow());
        assertThat(rms).isLessThan(0.1);
        assertThat(Math.abs(mean)).isLessThan(4 * rms / Math.sqrt(errors.length));
    }

    @Test
    void aSurfaceThatIsExactStillLeavesAnErrorBar() {
        for (double index : new double[] {1, 5, 30}) {
            Estimate plane = right(run(1, x -> x[0] - index, 100), beyond(index), 0.05 * beyond(index));
            assertThat(plane.getStandardError()).isGreaterThan(0.01 * beyond(index));
        }
    }

    @Test
    void findsABranchThatTheScoreHides() {
        Estimate both = run(8, x -> Math.max((x[0] - 4.5) / 100, 100 * (x[1] - 4)), 300);
        right(both, beyond(4.5) + beyond(4), 0.03 * beyond(4));
        assertThat(both.designPoints()).hasSize(2);
        assertThat(both.designPoints().get(0).get("x[1]")).isCloseTo(4, within(0.01));
        assertThat(both.designPoints().get(1).importance("x[0]")).isCloseTo(1, within(1e-3));
        assertThat(both.designPoints().get(1).importance("x")).isCloseTo(1, within(1e-12));
    }

    @Test
    void findsABoundedRegionFromItsFarSide() {
        Model model = positive(2, x -> Math.max(x[0] - 2, 2 - Math.hypot(x[0] + 4.2, x[1])));
        for (long seed = 0; seed < 10; seed++) {
            assertThat(model.estimate(seed, evaluations(500), 1).designPoints(EVENT))
                    .hasSize(2);
        }
    }

    @Test
    void flagsBranchesThatItCannotAffordOrCannotFollow() {
        Estimate many = run(20, x -> Arrays.stream(x).map(Math::abs).max().orElseThrow() - 4, 300);
        assertThat(kinds(many)).contains(Warning.Kind.POOR_WARM_UP);
        assertThat(kinds(run(6, x -> x[1] > 4 ? 1 : x[0] - 4, 300))).contains(Warning.Kind.POOR_WARM_UP);
    }

    @Test
    void findsCornersAndStartsWhereThereIsNoGradient() {
        Estimate corner = right(run(4, x -> Math.min(x[0] - 3, 10 * (x[1] - 2)), 1000), beyond(3) * beyond(2));
        assertThat(corner.designPoints().get(0).getReliabilityIndex()).isCloseTo(Math.sqrt(13), within(0.05));
        // RP111 of otbenchmark.
        assertThat(right(run(2, x -> Math.abs(x[0] * x[1]) - 12.5, 500), 8.03508596e-7)
                        .designPoints())
                .hasSize(4);
    }

    /** Two half-spaces at 45°, whose common part is by quadrature over the first's coordinate. */
    @Test
    void branchesThatOverlapAreCountedOnce() {
        double common = 0;
        for (double t = 2.0005; t < 10; t += 0.001) {
            common += 0.001 * Math.exp(Normal.logDensity(t, 0, 1)) * beyond(2 * Math.sqrt(2) - t);
        }
        double union = 2 * beyond(2) - common;
        right(run(2, x -> Math.max(x[0], (x[0] + x[1]) / Math.sqrt(2)) - 2, 1000), union, 0.02 * union);
    }

    @Test
    void servesSeveralEventsAndOtherQuantitiesAtOnce() {
        Summary result = Model.of(m -> {
                    ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(2));
                    m.tailProbability("high", 4, POSITIVE_INFINITY, () -> x.get(0));
                    m.tailProbability("low", NEGATIVE_INFINITY, -5, () -> x.get(1));
                    m.tailProbability("usual", -1, POSITIVE_INFINITY, () -> x.get(1));
                    m.expectation("square", () -> x.get(0) * x.get(0));
                })
                .estimate(1, evaluations(800));
        right(result.get("high"), beyond(4), 0.05 * beyond(4));
        right(result.get("low"), beyond(5), 0.05 * beyond(5));
        right(result.get("usual"), beyond(-1));
        right(result.get("square"), 1);
        assertThat(result.designPoints("usual").get(0).getReliabilityIndex()).isCloseTo(-1, within(1e-6));
        assertThat(result.designPoints("usual").get(0).get("x[1]")).isCloseTo(-1, within(1e-6));
        assertThat(result.getDraws().sample(50, 1).get("high")).containsOnly(0);
    }

    @Test
    void aBandBeginsAtItsNearerLimit() {
        Summary result = Model.of(m -> {
                    ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(2));
                    m.tailProbability("high", 4, 6, () -> x.get(0));
                    m.tailProbability("low", -4.5, -3, () -> x.get(1));
                })
                .estimate(1, evaluations(500));
        right(result.get("high"), beyond(4) - beyond(6), 0.05 * beyond(4));
        right(result.get("low"), beyond(3) - beyond(4.5), 0.05 * beyond(3));
        assertThat(result.designPoints("low").get(0).get("x[1]")).isCloseTo(-3, within(0.01));
    }

    @Test
    void aCommonEventIsCountedAndARandomScoreIsNotSearched() {
        DesignPoint median = right(run(3, x -> x[0], 200), 0.5).designPoints().get(0);
        assertThat(median.getReliabilityIndex()).isZero();
        assertThat(median.importance("x[0]")).isEqualTo(1);
        Summary noisy = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    m.tailProbability(
                            EVENT,
                            4,
                            POSITIVE_INFINITY,
                            () -> x.get() + m.random().nextGaussian());
                })
                .estimate(1, evaluations(3000));
        rightOrFlagged(noisy.get(EVENT), beyond(4 / Math.sqrt(2)));
        assertThatThrownBy(() -> noisy.designPoints(EVENT)).hasMessageContaining("depends on the variables alone");
    }

    private static double failingBeyond(double edge, double[] x) {
        return Math.abs(x[3]) > edge ? Double.NaN : x[0] - 4;
    }

    @Test
    void aFunctionMayFailFarOutButNotAsNearAsTheEvent() {
        Estimate far = right(run(6, x -> failingBeyond(6, x), 500), beyond(4));
        assertThat(far.getExcusedFaults()).isPositive();
        assertThat(kinds(run(6, x -> failingBeyond(4.5, x), 500))).contains(Warning.Kind.FAULTY_REGION);
        Estimate deep = run(2, x -> x[0] > 6 ? Double.NaN : x[0] - 4, 1000);
        rightOrFlagged(deep, beyond(4));
        assertThat(deep.getValue()).isCloseTo(beyond(4), within(0.05 * beyond(4)));
    }

    private static Estimate solved(Solver solver) {
        return Model.of(m -> {
                    ArrayVariable x = m.array("x", Normal.of(0, 1).repeated(6));
                    Variable score = m.solved("score", solver, x::get);
                    m.tailProbability(EVENT, 0, POSITIVE_INFINITY, score::get);
                })
                .estimate(1, evaluations(500), 1)
                .get(EVENT);
    }

    @Test
    void aSolverGetsItsPointsTogetherAndItsFailuresMayCount() {
        List<Integer> sizes = new CopyOnWriteArrayList<>();
        right(
                solved(Solver.batched(64, points -> {
                    sizes.add(points.length);
                    return Arrays.stream(points).mapToDouble(x -> x[0] - 4).toArray();
                })),
                beyond(4));
        assertThat(sizes).hasSizeLessThan(40).contains(6);
        right(solved(Solver.of(x -> failingBeyond(6.5, x)).countingAsFailure()), beyond(4));
        assertThat(solved(Solver.of(x -> failingBeyond(4, x)).countingAsFailure())
                        .isReliable())
                .isFalse();
    }

    /** For a linear score Σaᵢxᵢ, γᵢ is in proportion to aᵢσᵢ, whatever the correlation. */
    @Test
    void importanceFactorsOfDependentVariablesDoNotDependOnTheirOrder() {
        DesignPoint point = Model.of(m -> {
                    ArrayVariable x =
                            m.array("x", MultivariateNormal.of(new double[2], new double[][] {{1, 1}, {1, 4}}));
                    m.tailProbability(EVENT, 10, POSITIVE_INFINITY, () -> x.get(0) + x.get(1));
                })
                .estimate(1, evaluations(200))
                .designPoints(EVENT)
                .get(0);
        assertThat(point.getReliabilityIndex()).isCloseTo(10 / Math.sqrt(7), within(1e-3));
        assertThat(point.get("x[0]")).isCloseTo(20.0 / 7, within(1e-2));
        assertThat(point.importance("x[0]")).isCloseTo(0.2, within(1e-3));
        assertThatThrownBy(() -> point.get("y")).hasMessageContaining("name").hasMessageContaining("x[0]");
    }

    @Test
    void onlyATailProbabilityUnderAPriorHasDesignPoints() {
        Summary result = beam.estimate(1, evaluations(100));
        assertThatThrownBy(() -> result.designPoints("live")).hasMessageContaining("\"live\" is not one");
        assertThatThrownBy(() -> result.get(EVENT).times(2).designPoints()).isInstanceOf(IllegalStateException.class);
        Summary posterior = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    m.logLikelihood(() -> -x.get() * x.get());
                    m.tailProbability(EVENT, 1, POSITIVE_INFINITY, x::get);
                })
                .estimate(1, evaluations(100));
        assertThatThrownBy(() -> posterior.designPoints(EVENT)).hasMessageContaining("no likelihood");
    }

    @Test
    void everyBudgetIsSpentExactly() {
        for (long budget = 1; budget < 130; budget += 3) {
            calls.set(0);
            assertThat(beam.estimate(budget, evaluations(budget), 1).getEvaluations())
                    .isEqualTo(calls.get())
                    .isEqualTo(budget);
        }
    }
}
