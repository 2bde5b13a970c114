package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.CheckpointException;
import dev.croupier.engine.Stop;
import dev.croupier.engine.Workers;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Declared quantiles and shortfalls. Each {@link Expect#right} is a false alarm once in 10,000. */
class QuantileTest {
    private static final Target EXPONENTIAL = Targets.of(Exponential.of(1));
    private static final Stop USUAL = evaluations(20_000);

    private static Model year(double p) {
        return Model.of(m -> {
            Variable claims = m.variable("claims", Poisson.of(10));
            Variable loss = m.derived(
                    "loss",
                    () -> claims.get() == 0 ? 0 : Gamma.of(2 * claims.get(), 5).draw(m.random()));
            m.quantile("VaR", p, loss::get);
            m.expectedShortfall("ES", p, loss::get);
        });
    }

    static Stream<Method> methods() {
        return Stream.of(
                Methods.automatic(),
                Methods.vegas(),
                Methods.adaptiveMixture(),
                Methods.crude(),
                Methods.crude(Points.sobol()),
                Methods.crude(Points.antithetic()),
                Methods.crude(Points.stratified(16)),
                Methods.importance(Exponential.of(0.3)),
                Methods.importance(Exponential.of(0.3), Points.sobol()),
                Methods.selfNormalised(Exponential.of(0.3)),
                Methods.rejection(Exponential.of(0.5)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodThatWeighsDrawsGivesThem(Method method) {
        Summary found = EXPONENTIAL
                .quantile("low", 0.05, x -> x)
                .quantile("high", 0.99, x -> x)
                .expectedShortfall("shortfall", 0.99, x -> x)
                .expectation("mean", x -> x)
                .withControl(2, x -> x * x)
                .using(method)
                .estimate(1, USUAL);
        right(found.get("low"), -log(0.95), 0.005);
        right(found.get("high"), log(100), 0.15);
        right(found.get("shortfall"), log(100) + 1, 0.2);
    }

    @Test
    void aDensityKnownUpToAnyConstantHasThem() {
        Target target = Targets.logDensity(Support.positive(), x -> -5000 - x);
        right(target.quantile(1 - 1e-6, x -> x).estimate(1, USUAL), log(1e6), 0.05);
        right(target.expectedShortfall(0.2, x -> x).estimate(1, USUAL), 1 - log(0.8), 0.01);
    }

    @Test
    void aLowerTailMayBeFarSmallerThanRounding() {
        right(
                Targets.of(Normal.of(0, 1)).quantile(1e-20, x -> x).estimate(1, relativeError(0.001)),
                -9.262340089798408,
                0.01);
    }

    @Test
    void scaleAndPlaceDoNotMatter() {
        for (double[] map : new double[][] {{0, 1e-200}, {0, 1e200}, {1e9, 1}}) {
            Summary found = EXPONENTIAL
                    .quantile("q", 0.9, x -> map[0] + map[1] * x)
                    .expectedShortfall("s", 0.9, x -> map[0] + map[1] * x)
                    .using(Methods.crude())
                    .estimate(1, USUAL);
            right(found.get("q"), map[0] + map[1] * log(10), map[1] * 0.03);
            right(found.get("s"), map[0] + map[1] * (log(10) + 1), map[1] * 0.05);
        }
    }

    @Test
    void aCompoundLossReachesItsToleranceSoonerThanPlainDrawsWould() {
        // The truths are sums over the number of claims; plain draws would take 140,000.
        Summary found = year(0.995).estimate(1, relativeError(0.005));
        right(found.get("VaR"), 217.640);
        right(found.get("ES"), 235.679);
        assertThat(found.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        assertThat(found.getEvaluations()).isLessThan(140_000);
    }

    @Test
    void theWarmUpFindsEachWayIntoAHeavyTail() {
        Model largest = Model.of(m -> {
            ArrayVariable x = m.array("x", LogNormal.of(0, 1).repeated(5));
            m.quantile(
                    "q",
                    Math.pow(1 - 1e-7, 5),
                    () -> Arrays.stream(x.get()).max().orElseThrow());
        });
        right(largest.estimate(1, evaluations(40_000)).get("q"), Math.exp(5.199337582192817), 1);
    }

    @Test
    void atomsAreExact() {
        // For Poisson(3), F(7) = 0.9881 and F(8) = 0.9962; and E max(0, X - 8) = 0.00528958.
        for (Method method : List.of(Methods.automatic(), Methods.crude())) {
            Summary found = Targets.of(Poisson.of(3))
                    .quantile("q", 0.993, k -> k)
                    .quantile("zero", 0.02, k -> k)
                    .expectedShortfall("s", 0.993, k -> k)
                    .expectedShortfall("capped", 0.993, k -> Math.min(k, 6))
                    .using(method)
                    .estimate(1, USUAL);
            assertThat(right(found.get("q"), 8, 0).getValue()).isEqualTo(8);
            assertThat(right(found.get("zero"), 0, 0).getValue()).isEqualTo(0);
            assertThat(right(found.get("capped"), 6, 0).getValue()).isEqualTo(6);
            right(found.get("s"), 8 + 0.00528958 / 0.007, 0.2);
        }
    }

    @Test
    void aQuantileOnTheEdgeOfAnAtomIsNotDecidedByLuck() {
        Estimate median = Targets.of(Bernoulli.of(0.5))
                .quantile(0.5, x -> x)
                .using(Methods.crude())
                .estimate(1, Stop.absoluteError(0.01).or(evaluations(200_000)));
        assertThat(median.getStopReason()).isNotEqualTo(StopReason.TOLERANCE_MET);
        right(median, 0);
    }

    @Test
    void tooFewDrawsBeyondItIsAWarningWhoseRemedyWorks() {
        Estimator<Estimate> far = Simulations.quantile(0.9999, random -> random.nextDouble());
        Estimate early = far.estimate(1, USUAL);
        assertThat(kinds(early)).containsExactly(Warning.Kind.TOO_FEW_DRAWS);
        assertThat(early.getWarnings().get(0).getRemedy()).contains("100,001");
        right(far.estimate(1, evaluations(100_001)), 0.9999);
        assertThat(Simulations.expectedShortfall(0.9, random -> random.nextDouble() < 1e-9 ? 1 : 0)
                        .estimate(1, USUAL)
                        .isReliable())
                .isFalse();
    }

    @Test
    void aShortfallThatDoesNotExistIsFlagged() {
        for (Method method : List.of(Methods.automatic(), Methods.crude())) {
            Estimator<Estimate> none = Targets.of(Cauchy.of(0, 1)).expectedShortfall(0.95, x -> x);
            assertThat(none.using(method).estimate(1, USUAL).isReliable()).isFalse();
        }
    }

    @Test
    void theDefaultDoesNotTemperThem() {
        // So many counts in a rare event would otherwise be left to tempering. P(X > 9) = 4.5e-4, P(X > 10) = 8.9e-5.
        Model defaults = Model.of(m -> {
            ArrayVariable x = m.array("x", Bernoulli.of(0.1).repeated(30));
            m.quantile("q", 0.9998, () -> Arrays.stream(x.get()).sum());
        });
        Estimate found = defaults.estimate(1, evaluations(50_000)).get("q");
        assertThat(found.getMethod()).contains("importance sampling");
        assertThat(found.getValue()).isEqualTo(10);
    }

    @Test
    void threadsReportsAndCheckpointsChangeNoBit(@TempDir Path folder) {
        Estimator<Summary> year = year(0.99).using(Methods.crude());
        Summary whole = year.estimate(1, USUAL, 1);
        assertThat(year.estimate(1, USUAL, Workers.threads(3), seen -> {})).isEqualTo(whole);
        Path file = folder.resolve("run");
        for (long stop : new long[] {512, 1024, 4096, 10_240}) {
            year.continuing(Checkpoint.at(file)).estimate(1, evaluations(stop));
        }
        assertThat(year.continuing(Checkpoint.at(file)).estimate(1, USUAL)).isEqualTo(whole);
        assertThatThrownBy(() -> year(0.9)
                        .using(Methods.crude())
                        .continuing(Checkpoint.at(file))
                        .estimate(1, USUAL))
                .isInstanceOf(CheckpointException.class);
    }

    @Test
    void aRunThatWasAimedContinuesFromItsCheckpoint(@TempDir Path folder) {
        Path file = folder.resolve("run");
        assertThatThrownBy(() -> year(0.99)
                        .continuing(Checkpoint.at(file))
                        .estimate(
                                1,
                                USUAL,
                                Workers.threads(2),
                                seen -> assertThat(seen.getEvaluations()).isLessThan(15_000)))
                .isInstanceOf(AssertionError.class);
        assertThat(year(0.99).continuing(Checkpoint.at(file)).estimate(1, USUAL))
                .isEqualTo(year(0.99).estimate(1, USUAL, 1));
    }

    @Test
    void onlyWhatAToleranceAppliedToSaysThatItWasMet() {
        Summary found = year(0.9).estimate(1, relativeError(0.01).on("ES"));
        assertThat(found.get("ES").toString()).contains("tolerance met");
        assertThat(found.get("VaR").toString()).contains("tolerance on \"ES\"");
        for (Estimate other : List.of(found.get("VaR"), found.quantile("loss", 0.99))) {
            assertThat(other.toString()).doesNotContain("tolerance met");
            assertThat(other.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        }
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        Estimator<Estimate> median = Targets.of(Uniform.of(0, 1)).quantile(0.5, x -> x);
        for (Method method : List.of(Methods.hitOrMiss(0, 1), Methods.subsetSimulation(), Methods.tempering())) {
            assertThatThrownBy(() -> median.using(method)).hasMessageContaining("cannot estimate a declared quantile");
        }
        for (double p : new double[] {0, 1, 99.5, Double.NaN}) {
            assertThatThrownBy(() -> EXPONENTIAL.expectedShortfall(p, x -> x))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("p must");
        }
    }
}
