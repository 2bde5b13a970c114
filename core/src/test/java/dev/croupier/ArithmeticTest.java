package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Checkpoint;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Interval;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** Several outputs of one call, and arithmetic on estimates. Each {@code right} has a false-alarm rate of 1e-4. */
class ArithmeticTest {
    /** An error from 64 batches is itself uncertain by 9%; this is four times that. */
    private static final Percentage BATCH_NOISE = withinPercentage(36);

    private static final int N = 10_000;

    /** x = 10 + z and y = 12 + z + w/100, for standard normals z and w. */
    private static Estimator<Summary> scenarios(double scale) {
        return Simulations.expectations(List.of("x", "y", "zero"), (random, out) -> {
            double z = random.nextGaussian();
            out[0] = scale * (10 + z);
            out[1] = scale * (12 + z + random.nextGaussian() / 100);
            out[2] += scale * random.nextGaussian();
        });
    }

    private static Summary run(long seed) {
        return scenarios(1).estimate(seed, evaluations(N), 1);
    }

    @Test
    void eachOutputHasAFullSummaryAndTheSameBitsOnAnyThreads() {
        Summary run = run(1);
        right(run.get("y"), 12);
        right(run.standardDeviation("zero"), 1);
        right(run.quantile("x", 0.975), 11.959964);
        Summary again = scenarios(1).estimate(1, evaluations(N), 3);
        assertThat(again.get("y").div(again.get("x"))).isEqualTo(run.get("y").div(run.get("x")));
    }

    @Test
    void anIntegrandMayHaveSeveralOutputs() {
        Summary line = Integrals.over(Support.real(), List.of("mass", "second"), (x, out) -> {
                    out[0] = Math.exp(-x * x / 2);
                    out[1] = x * x * out[0];
                })
                .estimate(1, evaluations(N), 1);
        right(line.get("mass"), Math.sqrt(2 * Math.PI));
        right(line.get("second").div(line.get("mass")), 1);
        Summary square = Integrals.over(Box.cube(2, Support.of(0, 2)), List.of("a", "b"), (x, out) -> {
                    out[0] = x[0];
                    out[1] = x[0] * x[1] * x[1];
                })
                .estimate(1, evaluations(N), 1);
        right(square.get("b").minus(square.get("a")), 16.0 / 3 - 4);
    }

    @Test
    void badOutputsAreNamed() {
        assertThatThrownBy(() -> Simulations.expectations(List.of("a", "a"), (random, out) -> {}))
                .hasMessageContaining("name must differ");
        assertThatThrownBy(() -> Simulations.expectations(List.of(), (random, out) -> {}))
                .hasMessageContaining("the number of names must be between 1");
        assertThatThrownBy(() -> Simulations.expectations(List.of("a", "b"), (random, out) -> out[1] = Double.NaN)
                        .estimate(1, evaluations(10), 1))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("the output \"b\" must be finite");
    }

    @Test
    void sharedNoiseCancelsAtAnyScale() {
        for (double scale : new double[] {1, 1e-200, 1e200}) {
            Summary run = scenarios(scale).estimate(2, evaluations(N), 1);
            Estimate gain = right(run.get("y").minus(run.get("x")), 2 * scale);
            assertThat(gain.getStandardError()).isCloseTo(1e-4 * scale, BATCH_NOISE);
            assertThat(run.get("y").plus(run.get("x")).getStandardError()).isCloseTo(2e-2 * scale, BATCH_NOISE);
            // (y − 1.2x)/10 has the standard deviation 0.02.
            assertThat(right(run.get("y").div(run.get("x")), 1.2).getStandardError())
                    .isCloseTo(2e-4, BATCH_NOISE);
        }
    }

    @Test
    void composedResultsStayCorrelated() {
        Summary run = run(3);
        Estimate x = run.get("x");
        Estimate y = run.get("y");
        assertThat(x.minus(x).getStandardError()).isZero();
        assertThat(x.plus(y).minus(y).getStandardError()).isEqualTo(x.getStandardError());
        assertThat(x.times(-3).plus(1).interval(0.95).getLower())
                .isCloseTo(1 - 3 * x.interval(0.95).getUpper(), within(1e-12));
        Estimate logs = y.map(Math::log).minus(x.map(Math::log));
        Estimate direct = Estimate.combine(List.of(x, y), v -> Math.log(v[1] / v[0]));
        assertThat(right(logs, Math.log(1.2)).getStandardError())
                .isCloseTo(right(direct, Math.log(1.2)).getStandardError(), withinPercentage(2));
        assertThat(right(x.times(y), 120).getStandardError()).isCloseTo(0.22, BATCH_NOISE);
        Estimate power = x.div(10);
        for (int k = 0; k < 40; k++) {
            power = power.times(power).map(Math::sqrt);
        }
        assertThat(power.getValue()).isCloseTo(x.getValue() / 10, within(1e-9));
    }

    @Test
    void theCovarianceIsKnownUnderEveryKindOfPointsAndWeights() {
        Quantities<?, ?> both = Targets.logDensity(x -> -x * x / 2)
                .expectation("a", x -> x * x)
                .expectation("b", x -> x * x + Math.cos(x) / 1000);
        for (Method method : List.of(
                Methods.automatic(),
                Methods.importance(StudentT.of(5)),
                Methods.importance(StudentT.of(5), Points.antithetic()))) {
            Summary run = both.using(method).estimate(4, evaluations(N), 1);
            right(run.get("b").minus(run.get("a")), Math.exp(-0.5) / 1000, 3e-5);
        }
    }

    @Test
    void quantilesAndShortfallsShareTheirNoiseToo() {
        Summary kept = run(5);
        right(kept.quantile("y", 0.9).minus(kept.quantile("x", 0.9)), 2.000064, 0.008);
        right(kept.standardDeviation("y").div(kept.standardDeviation("x")), 1.00005, 0.001);
        Model model = Model.of(m -> {
            Variable z = m.variable("z", Normal.of(0, 1));
            m.expectedShortfall("a", 0.9, z::get);
            m.expectedShortfall("b", 0.9, () -> 1.01 * z.get());
            m.quantile("low", 0.1, z::get);
            m.quantile("high", 0.9, () -> -z.get());
        });
        Summary run = model.using(Methods.crude()).estimate(5, evaluations(40_000), 1);
        right(run.get("b").minus(run.get("a")), 0.01754983, run.get("a").getStandardError() / 30);
        right(run.get("low").plus(run.get("high")), 0, run.get("low").getStandardError() / 3);
    }

    @Test
    void quantilesWithTheSameDrawsBeyondThemStillDifferByTheirSpacing() {
        Summary few = scenarios(1).estimate(15, evaluations(300), 1);
        Estimate gap = few.quantile("y", 0.95).minus(few.quantile("x", 0.95));
        // 300 normal draws lie about 0.03 apart there.
        assertThat(right(gap, 2.000082).getStandardError()).isGreaterThan(0.01);
    }

    @Test
    void theRatioHasFiellersInterval() {
        Estimate a = run(6).get("zero").plus(0.05);
        Estimate b = run(7).get("zero").plus(0.08);
        Interval found = right(a.div(b), 0.625).interval(0.95);
        // The roots in r of (a − r·b)² = h(a)² + r²·h(b)², for half-widths h.
        double va = Math.pow(a.interval(0.95).getHalfWidth(), 2);
        double vb = Math.pow(b.interval(0.95).getHalfWidth(), 2);
        double lead = b.getValue() * b.getValue() - vb;
        double middle = a.getValue() * b.getValue() / lead;
        double half = Math.sqrt(middle * middle - (a.getValue() * a.getValue() - va) / lead);
        assertThat(found.getLower()).isCloseTo(middle - half, within(half / 100));
        assertThat(found.getUpper()).isCloseTo(middle + half, within(half / 100));
    }

    @Test
    void aDenominatorThatMayBeZeroClaimsNothing() {
        Summary run = run(8);
        Estimate nearZero = run.get("zero").minus(run.get("zero").getValue() - 0.005);
        for (Estimate doubtful : List.of(
                run.get("x").div(nearZero),
                run.get("x").div(nearZero).times(2).plus(run.get("y")),
                nearZero.map(Math::log))) {
            assertThat(kinds(doubtful)).contains(Warning.Kind.NONLINEAR);
            assertThat(doubtful.interval(0.95).getHalfWidth()).isInfinite();
            assertThat(doubtful.getStandardError()).isInfinite();
        }
        assertThat(kinds(nearZero.map(x -> 1 / x))).contains(Warning.Kind.NONLINEAR);
        assertThat(kinds(run.get("x").map(x -> Math.log(-x)))).containsExactly(Warning.Kind.OUT_OF_RANGE);
        assertThatThrownBy(() -> nearZero.div(0)).hasMessageContaining("constant must not be 0");
    }

    @Test
    void scenariosThatNeverDifferedMayStillDiffer() {
        Summary run = Simulations.expectations(List.of("plain", "capped"), (random, out) -> {
                    out[0] = random.nextExponential();
                    out[1] = Math.min(out[0], 14);
                })
                .estimate(9, evaluations(N), 1);
        assertThat(right(run.get("plain").minus(run.get("capped")), Math.exp(-14))
                        .getValue())
                .isZero();
    }

    @Test
    void onlyRunsWithDifferentSeedsAreTakenAsIndependent() {
        Estimate one = run(10).get("x");
        Estimate other = run(11).get("x");
        assertThat(one.plus(other).getStandardError())
                .isEqualTo(StrictMath.hypot(one.getStandardError(), other.getStandardError()));
        assertThat(one.plus(other).toString()).contains("20,000 evaluations", "taken as independent");
        assertThat(one.plus(run(10).get("x")).getStandardError()).isCloseTo(0.02, BATCH_NOISE);
        right(run(10).get("y").minus(one), 2, 2e-4);
        Estimator<Estimate> sobol = Targets.of(Normal.of(0, 1)).expectation(x -> x * x);
        Estimate first = sobol.estimate(1, evaluations(500), 1);
        Estimate twice = first.plus(sobol.estimate(1, evaluations(500), 1));
        assertThat(twice.getStandardError()).isEqualTo(2 * first.getStandardError());
        assertThat(twice.toString()).contains("upper bound");
    }

    @Test
    void warningsCarryOver() {
        Estimate few = scenarios(1).estimate(12, evaluations(10), 1).get("x");
        assertThat(kinds(run(13).get("y").div(few).named("r"))).contains(Warning.Kind.TOO_FEW_DRAWS);
    }

    @Test
    void aCheckpointKeepsTheCovariance() {
        Estimator<Summary> continued = scenarios(1).continuing(Checkpoint.inMemory());
        continued.estimate(14, evaluations(4096), 1);
        Summary late = continued.estimate(14, evaluations(N), 1);
        Summary whole = run(14);
        assertThat(late.get("y").minus(late.get("x"))).isEqualTo(whole.get("y").minus(whole.get("x")));
    }
}
