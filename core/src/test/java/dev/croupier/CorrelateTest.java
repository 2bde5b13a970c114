package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Checkpoint;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** About fifty 99.99% intervals: a false alarm in 1 run of 200. */
class CorrelateTest {
    private static final Normal STANDARD = Normal.of(0, 1);
    private static final double RANK = 0.6;
    private static final double RHO = 2 * Math.sin(Math.PI * RANK / 6);

    private static double[][] pair(double rank) {
        return new double[][] {{1, rank}, {rank, 1}};
    }

    @ParameterizedTest
    @CsvSource({"0.6, Infinity", "-0.9, Infinity", "1, Infinity", "0.6, 1", "-0.3, 4", "0.98, 2.5", "0.5, 1e6"})
    void theRanksAreAsStatedAndTheMarginalsAreKept(double rank, double df) {
        Gamma gamma = Gamma.of(2, 3);
        Model model = Model.of(m -> {
            Variable a = m.variable("a", gamma);
            Variable b = m.variable("b", Uniform.of(0, 1));
            m.correlate(List.of("a", "b"), pair(rank), df);
            m.expectation("rank", () -> 12 * (gamma.cdf(a.get()) - 0.5) * (b.get() - 0.5));
        });
        Summary summary = model.using(Methods.crude(Points.sobol())).estimate(1, evaluations(1 << 16));
        right(summary.get("rank"), rank, 0.002);
        right(summary.get("a"), 6, 0.01);
    }

    /** A product of log-normals is log-normal. At 12 sd, each factor's score is past where uniforms give out. */
    private static Model product(double sds, double rank) {
        double limit = sds * Math.sqrt(2 + 4 * Math.sin(Math.PI * rank / 6));
        return Model.of(m -> {
            Variable a = m.variable("a", LogNormal.of(0, 1));
            Variable b = m.variable("b", LogNormal.of(0, 1));
            m.correlate("a", "b", rank);
            m.tailProbability("far", limit, POSITIVE_INFINITY, () -> Math.log(a.get() * b.get()));
        });
    }

    @Test
    void rareEventsAreFoundFarInTheJointTail() {
        double truth = STANDARD.survival(12);
        right(product(12, RANK).estimate(1, evaluations(20_000)).get("far"), truth, 0.02 * truth);
        Summary nearer = product(4, RANK).estimate(1, evaluations(20_000));
        for (Method method : List.of(Methods.subsetSimulation(), Methods.importance(nearer.getLearnedProposal()))) {
            right(
                    product(4, RANK)
                            .using(method)
                            .estimate(2, evaluations(100_000))
                            .get("far"),
                    STANDARD.survival(4));
        }
    }

    /** With x ~ N(0, 1) seen as y ~ N(x, 1), E[x | y] = y / 2, and its partner follows by regression. */
    @Test
    void dataAboutOneVariableTellOfTheOther() {
        Model model = Model.of(m -> {
            Variable a = m.variable("a", LogNormal.of(0, 1));
            m.variable("b", Normal.of(1, 2));
            m.correlate("a", "b", RANK);
            m.logLikelihood(() -> Normal.logDensity(3, Math.log(a.get()), 1));
        });
        for (Method method : List.of(Methods.automatic(), Methods.tempering())) {
            Summary posterior = model.using(method).estimate(1, evaluations(300_000));
            right(posterior.get("b"), 1 + 2 * RHO * 1.5, 0.03);
            right(posterior.getLogEvidence(), Normal.logDensity(3, 0, Math.sqrt(2)), 0.05);
        }
    }

    /** P(both scores are positive) = 1/4 + asin(ρ) / 2π, and E[z₂ | z₁ > 0] = ρ √(2/π). */
    @Test
    void countsCanBeCorrelatedAndObserved() {
        Model model = Model.of(m -> {
            Variable hit = m.variable("hit", Bernoulli.of(0.5));
            Variable size = m.variable("size", STANDARD);
            m.correlate("hit", "size", RANK);
            m.logLikelihood(() -> Math.log(hit.get()));
            m.probability("positive", () -> size.get() > 0);
        });
        for (Method method : List.of(Methods.automatic(), Methods.tempering())) {
            Summary posterior = model.using(method).estimate(1, evaluations(300_000));
            right(posterior.get("positive"), 0.5 + Math.asin(RHO) / Math.PI, 0.01);
            right(posterior.get("size"), RHO * Math.sqrt(2 / Math.PI), 0.02);
        }
    }

    /** A disaster of probability 10⁻⁷ doubles the mean. */
    private static Estimate withDisaster(double df) {
        return Model.of(m -> {
                    Variable cost = m.variable("cost", Gamma.of(10, 1));
                    Variable disaster = m.variable("disaster", Bernoulli.of(1e-7));
                    m.correlate(List.of("cost", "disaster"), pair(RANK), df);
                    m.expectation("total", () -> cost.get() + 1e8 * disaster.get());
                })
                .estimate(1, evaluations(100_000))
                .get("total");
    }

    @Test
    void aRareValueOfACorrelatedCountIsNotOverlooked() {
        right(withDisaster(POSITIVE_INFINITY), 20, 0.2);
        Expect.rightOrFlagged(withDisaster(4), 20);
    }

    @Test
    void tiedVariablesNeedNotBeNeighbours() {
        Model model = Model.of(m -> {
            Variable a = m.variable("a", STANDARD);
            Variable p = m.variable("p", Normal.of(5, 1));
            Variable sum = m.derived("sum", () -> a.get() + p.get());
            Variable child = m.given("child", () -> Normal.of(sum.get(), 1));
            Variable q = m.variable("q", STANDARD);
            ArrayVariable x = m.array("x", Normal.of(0, 2).repeated(2));
            m.correlate("x[1]", "a", RANK);
            m.correlate("p", "q", -RANK);
            m.expectation("child x1", () -> child.get() * x.get(1));
            m.expectation("child q", () -> child.get() * q.get());
            m.expectation("a x0", () -> a.get() * x.get(0));
        });
        for (Method method : List.of(Methods.crude(), Methods.automatic())) {
            Summary summary = model.using(method).estimate(1, evaluations(40_000));
            assertThat(summary.getEstimates().stream().map(Estimate::getName))
                    .startsWith("a", "x[0]", "x[1]", "p", "q", "child");
            right(summary.get("child"), 5);
            right(summary.get("child x1"), 2 * RHO, 0.1);
            right(summary.get("child q"), -RHO, 0.05);
            right(summary.get("a x0"), 0, 0.02);
        }
    }

    @Test
    void aCheckpointKnowsItsCorrelationAndThreadsChangeNothing() {
        Checkpoint saved = Checkpoint.inMemory();
        product(3, RANK).continuing(saved).estimate(1, evaluations(10_000));
        Summary continued = product(3, RANK).continuing(saved).estimate(1, evaluations(20_000), 2);
        right(continued.get("far"), STANDARD.survival(3));
        assertThat(product(3, RANK).estimate(1, evaluations(9000), 2))
                .isEqualTo(product(3, RANK).estimate(1, evaluations(9000), 1));

        // The description abridges a matrix this large.
        Checkpoint large = Checkpoint.inMemory();
        eight(0.1).continuing(large).estimate(1, evaluations(1000));
        assertThatThrownBy(() -> eight(0.2).continuing(large).estimate(1, evaluations(2000)))
                .hasMessageContaining("gaussianCopula");
    }

    private static Estimator<Summary> eight(double last) {
        return Model.of(m -> {
                    m.array("x", STANDARD.repeated(8));
                    m.correlate("x[6]", "x[7]", last);
                })
                .using(Methods.crude());
    }

    private static void assertRefused(Consumer<ModelBuilder> correlate, String... message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.of(m -> {
                    List.of("wind", "rain", "cost", "delay").forEach(name -> m.variable(name, STANDARD));
                    m.given("child", () -> STANDARD);
                    m.variable("vague", Model.flat());
                    m.array("x", STANDARD.repeated(3));
                    correlate.accept(m);
                }))
                .withMessageContainingAll(message);
    }

    @Test
    void anImpossibleMatrixIsRefusedByNamingOnlyThoseAtFault() {
        assertRefused(
                m -> {
                    m.correlate("wind", "rain", 0.1);
                    m.correlate("wind", "cost", 0.9);
                    m.correlate("cost", "delay", 0.9);
                },
                "of wind, cost, delay must be possible together",
                "0.0 for wind with delay");
        double[][] opposed = {{1, -0.5, -0.5}, {-0.5, 1, -0.5}, {-0.5, -0.5, 1}};
        assertRefused(m -> m.correlate(List.of("x"), opposed), "x[0], x[1], x[2] must be a little weaker");
        assertRefused(
                m -> {
                    m.correlate("wind", "rain", 1);
                    m.correlate("rain", "cost", 0.2);
                },
                "of wind, rain, cost");
    }

    @Test
    void badDeclarationsAreRefused() {
        List<String> weather = List.of("wind", "rain");
        assertRefused(m -> m.correlate("wind", "snow", 0.1), "\"snow\"", "wind, rain");
        assertRefused(m -> m.correlate("wind", "wind", 0.1), "all differ");
        assertRefused(m -> m.correlate("wind", "rain", Double.NaN), "rank, of wind with rain, must lie in [-1, 1]");
        assertRefused(m -> m.correlate("wind", "child", 0.1), "fixed distribution", "\"child\"");
        assertRefused(m -> m.correlate("wind", "vague", 0.1), "vague", "proper");
        assertRefused(m -> m.correlate("wind", "x", 0.1), "the array x");
        assertRefused(m -> m.correlate(List.of("x"), pair(0.1)), "ranks must have 3 rows");
        assertRefused(m -> m.correlate(weather, pair(1.1)), "rain with wind", "[-1, 1]");
        assertRefused(m -> m.correlate(weather, new double[][] {{1, 0.2}, {0.3, 1}}), "mirror image");
        assertRefused(m -> m.correlate(weather, pair(0.1), NEGATIVE_INFINITY), "df must");
        assertRefused(m -> m.correlate(List.of("x[0]", "x[1]"), pair(0.1), 4), "without x[2]");
        assertRefused(
                m -> {
                    m.correlate("wind", "rain", 0.1);
                    m.correlate("rain", "wind", 0.2);
                },
                "0.1 and then 0.2");
        assertRefused(
                m -> {
                    m.correlate(weather, pair(0.1), 4);
                    m.correlate("rain", "cost", 0.2);
                },
                "df must be the same");
    }
}
