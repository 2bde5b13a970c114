package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.Expect.rightOrFlagged;
import static dev.croupier.Methods.tempering;
import static dev.croupier.engine.Stop.absoluteError;
import static dev.croupier.engine.Stop.effectiveSamples;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Categorical;
import dev.croupier.distribution.Dirichlet;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Each {@link Expect#right} raises a false alarm once in 10,000 seeds. */
class TemperingTest {
    private static final int GROUPS = 30;

    /** Three independent pairs of modes, 0.8 at −2 and 0.2 at 2, whose log constant is 3 log √(2π · 0.04). */
    private static double wells(double[] x) {
        return Arrays.stream(x)
                .map(t ->
                        Math.log(0.8 * Math.exp(-(t + 2) * (t + 2) / 0.08) + 0.2 * Math.exp(-(t - 2) * (t - 2) / 0.08)))
                .sum();
    }

    /** mu ~ N(0, 2), theta ~ N(mu, 1) and y ~ N(theta, 1). */
    private static Model groups(double[] y) {
        return Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 2));
            ArrayVariable theta =
                    m.arrayGiven("theta", () -> Normal.of(mu.get(), 1).repeated(y.length));
            m.observe(y, j -> Normal.of(theta.get(j), 1));
        });
    }

    @Test
    void modesAreWeighedAgainstEachOther() {
        Summary summary = Targets.logDensity(Box.cube(3, Support.of(-5, 5)), TemperingTest::wells)
                .summary()
                .using(tempering())
                .estimate(1, evaluations(100_000), 1);
        right(summary.get("x[2]"), -1.2, 0.05);
        right(summary.getLogEvidence(), 1.5 * Math.log(0.08 * Math.PI), 0.02);
        right(summary.quantile("x[0]", 0.4), -2, 0.02);
        assertThat(summary.getEvaluations()).isEqualTo(100_000);
    }

    @Test
    void aHierarchyMovesItsGroupsAtOnce() {
        double[] y = Normal.of(1, Math.sqrt(2)).draws(GROUPS, 1);
        double sum = Arrays.stream(y).sum();
        double precision = 0.25 + GROUPS / 2.0;
        double mean = sum / 2 / precision;
        double squares = Arrays.stream(y).map(v -> v * v).sum();
        double logEvidence = -GROUPS * Math.log(4 * Math.PI) / 2
                - Math.log(4 * precision) / 2
                - squares / 4
                + precision * mean * mean / 2;
        Summary summary = groups(y).using(tempering()).estimate(1, evaluations(150_000), 1);
        right(summary.get("mu"), mean, 0.01);
        right(summary.get("theta[7]"), (mean + y[7]) / 2, 0.02);
        right(summary.standardDeviation("mu"), 1 / Math.sqrt(precision), 0.01);
        right(summary.getLogEvidence(), logEvidence, 0.05);
        assertThat(summary.get("mu").explain()).contains("a sweep of 31 coordinates takes 3 evaluations");
    }

    /** The map fits closely enough in about two runs of three, so six runs all stay with chains once in 700. */
    @Test
    void theDefaultTempersALargeHierarchyAndGoesBackToSobolPoints() {
        double[] y = Normal.of(1, Math.sqrt(2)).draws(GROUPS, 1);
        String method = "";
        for (long seed = 1; seed <= 6 && !method.endsWith("Sobol points"); seed++) {
            var continued = groups(y).continuing(Checkpoint.inMemory());
            Summary summary = continued.estimate(seed, evaluations(320_000), 1);
            method = summary.getMethod();
            right(
                    summary.get("mu"),
                    Arrays.stream(y).sum() / (0.5 + GROUPS),
                    method.endsWith("Sobol points") ? 0.002 : 0.01);
            assertThat(summary.getEvaluations()).isEqualTo(320_000);
            assertThat(continued.estimate(seed, evaluations(320_000), 1)).isEqualTo(summary);
        }
        assertThat(method).isEqualTo("importance sampling from a map fitted by tempering, Sobol points");
    }

    @Test
    void theDefaultTempersWhenItsMixtureFitsIllAndOnlyThen() {
        Estimate bananas = Targets.logDensity(
                        4,
                        x -> Normal.logDensity(x[0], 1, 1)
                                + Normal.logDensity(x[1], x[0] * x[0], 0.05)
                                + Normal.logDensity(x[2], 1, 1)
                                + Normal.logDensity(x[3], x[2] * x[2], 0.05))
                .logNormalisingConstant()
                .estimate(1, evaluations(250_000), 1);
        assertThat(right(bananas, 0, 0.01).getMethod()).contains("tempering");
        Estimate easy = Targets.logDensity(
                        4, x -> -Arrays.stream(x).map(t -> t * t).sum())
                .logNormalisingConstant()
                .estimate(1, evaluations(250_000), 1);
        assertThat(easy.explain()).doesNotContain("disperse");
    }

    /** Which mean a datum depends on changes with its label, so no one probe shows the structure. */
    @Test
    void labelsThatPickAmongMeansAreSummedOver() {
        double[] y = {-2, -1.5, 1, 2.5};
        Model mixture = Model.of(m -> {
            ArrayVariable means = m.array("means", Normal.of(0, 2).repeated(3));
            ArrayVariable labels = m.array("labels", Categorical.of(1, 1, 1).repeated(y.length));
            m.observe(y, i -> Normal.of(means.get((int) labels.get(i)), 1));
            m.probability("together", () -> labels.get(0) == labels.get(1));
        });
        double total = 0;
        double together = 0;
        for (int code = 0; code < 81; code++) {
            int[] labels = {code % 3, code / 3 % 3, code / 9 % 3, code / 27};
            double[] sums = new double[3];
            double[] precisions = {0.25, 0.25, 0.25};
            for (int i = 0; i < y.length; i++) {
                sums[labels[i]] += y[i];
                precisions[labels[i]]++;
            }
            double mass = 1;
            for (int k = 0; k < 3; k++) {
                mass *= Math.exp(sums[k] * sums[k] / precisions[k] / 2) / Math.sqrt(precisions[k]);
            }
            total += mass;
            together += labels[0] == labels[1] ? mass : 0;
        }
        right(mixture.using(tempering()).estimate(1, evaluations(400_000), 1).get("together"), together / total);
    }

    @Test
    void vaguePriorsSimplexesAndMovingSupportsHaveCoordinates() {
        Model model = Model.of(m -> {
            Variable rate = m.variable("rate", Gamma.of(0.001, 1000));
            ArrayVariable shares = m.array("shares", Dirichlet.of(1, 1, 1));
            Variable top = m.variable("top", Uniform.of(1, 2));
            m.given("under", () -> Uniform.of(0, top.get()));
            m.observe(new long[] {3, 5}, i -> Poisson.of(rate.get()));
            m.logLikelihood(() -> 2 * Math.log(shares.get(0)));
        });
        Summary summary = model.using(tempering()).estimate(1, evaluations(80_000), 1);
        right(summary.get("rate"), 8.001 / 2.001, 0.05);
        right(summary.get("shares[0]"), 0.6, 0.01);
        right(summary.get("under"), 0.75, 0.02);
    }

    @Test
    void aHardConstraintIsAVolume() {
        Estimate ball = Targets.logDensity(
                        Box.cube(3, Support.of(-4, 4)),
                        x -> x[0] * x[0] + x[1] * x[1] + x[2] * x[2] < 1 ? 0 : Double.NEGATIVE_INFINITY)
                .normalisingConstant()
                .using(tempering())
                .estimate(1, evaluations(60_000), 1);
        right(ball, 4 * Math.PI / 3, 0.05);
    }

    @Test
    void anIntegrandKeepsItsSign() {
        right(
                Integrals.over(Support.real(), x -> (x - 1) * Math.exp(-x * x))
                        .using(tempering())
                        .estimate(1, evaluations(40_000), 1),
                -Math.sqrt(Math.PI),
                0.03);
    }

    @Test
    void aRareCountIsReachedAcrossItsPlateaus() {
        Model trials = Model.of(m -> {
            ArrayVariable x = m.array("x", Bernoulli.of(0.1).repeated(12));
            m.tailProbability(
                    "most",
                    10,
                    Double.POSITIVE_INFINITY,
                    () -> Arrays.stream(x.get()).sum());
        });
        Summary summary = trials.using(tempering()).estimate(1, evaluations(150_000), 1);
        right(summary.get("most"), 1.09e-10, 1e-11);
        right(summary.get("x[0]"), 0.1);
    }

    @Test
    void threadsAndCheckpointsChangeNoBitAndEveryCallIsCounted() {
        AtomicLong calls = new AtomicLong();
        var moment = Targets.logDensity(2, x -> -x[0] * x[0] - Math.abs(x[1]) + 0 * calls.incrementAndGet())
                .summary()
                .using(tempering());
        Summary alone = moment.estimate(1, evaluations(20_011), 1);
        assertThat(calls.get()).isEqualTo(20_011);
        var continued = moment.continuing(Checkpoint.inMemory());
        Summary shared = continued.estimate(1, evaluations(20_011), 3);
        assertThat(shared).isEqualTo(alone);
        assertThat(shared.getDraws().get("x[1]")).isEqualTo(alone.getDraws().get("x[1]"));
        assertThat(continued.estimate(1, evaluations(20_011), 1)).isEqualTo(alone);
    }

    @Test
    void tolerancesAndEffectiveSamplesStopIt() {
        var normal = Targets.logDensity(x -> -x * x / 2).expectation(x -> x * x).using(tempering());
        assertThat(right(normal.estimate(1, absoluteError(0.05), 1), 1).getStopReason())
                .isEqualTo(StopReason.TOLERANCE_MET);
        Estimate sampled = normal.estimate(1, effectiveSamples(2000), 1);
        assertThat(sampled.getStopReason()).isEqualTo(StopReason.EFFECTIVE_SAMPLES);
        // x² has the variance 2, which the pilot knows to about 15%.
        assertThat(sampled.getStandardError()).isLessThan(1.3 * Math.sqrt(2.0 / 2000));
    }

    @Test
    void smallBudgetsAreKeptAndNeverSilentlyWrong() {
        var constant = Targets.logDensity(3, TemperingTest::wells)
                .logNormalisingConstant()
                .using(tempering());
        for (long budget : new long[] {1, 50, 999, 1000, 1777, 6000}) {
            Estimate estimate =
                    rightOrFlagged(constant.estimate(1, evaluations(budget), 1), 1.5 * Math.log(0.08 * Math.PI));
            assertThat(estimate.getEvaluations()).isEqualTo(budget);
        }
    }

    @Test
    void aFaultBesideTheMassEndsTheRun() {
        var broken = Targets.logDensity(x -> x > 1.5 ? Double.NaN : -x * x / 2)
                .summary()
                .using(tempering());
        assertThatThrownBy(() -> broken.estimate(1, evaluations(20_000), 1))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("NaN");
    }

    @Test
    void aLikelihoodThatShowsNoWayIsFlagged() {
        var hidden = Targets.logDensity(Support.of(0, 1), x -> Math.abs(x - 0.3) < 1e-9 ? 0 : -1e10)
                .logNormalisingConstant()
                .using(tempering());
        assertThat(kinds(hidden.estimate(1, evaluations(20_000), 1))).contains(Warning.Kind.POOR_WARM_UP);
    }

    @Test
    void aSimulationIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Simulations.expectation(RandomStream::nextUniform).using(tempering()))
                .withMessageContaining("tempering() needs variables");
    }
}
