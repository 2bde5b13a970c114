package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The usual slips are told their fix, and correct programs that look like them are left alone. */
class SlipsTest {
    private static final String TO_LOG = "give it to logDensity";
    private static final String TO_DENSITY = "give it to unnormalised";
    private static final String SUPPORT = "give that part as the support";

    private static <R> R run(Estimator<R> estimator) {
        return estimator.estimate(1, evaluations(2000), 1);
    }

    private static double bell(double[] p) {
        return -Vectors.dot(p, p) / 2;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aLogDensityGivenAsADensity(int d) {
        PointTarget target = Targets.unnormalised(Box.cube(d, Support.of(-5, 5)), SlipsTest::bell);
        assertThatThrownBy(() -> run(target.summary()))
                .hasMessageContaining(TO_LOG)
                .hasMessageNotContaining(SUPPORT);
        assertThatThrownBy(() -> target.underRectangle(1).draws(1, 1)).hasMessageContaining(TO_LOG);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aDensityGivenAsALogDensity(int d) {
        for (Support range : List.of(Support.real(), Support.positive())) {
            Summary summary = run(
                    Targets.logDensity(Box.cube(d, range), p -> exp(bell(p))).summary());
            assertThat(summary.getWarnings())
                    .anyMatch(warning -> warning.getRemedy().contains(TO_DENSITY));
        }
    }

    @Test
    void aLargeBudgetIsNotSpentOnTemperingWhatHasNoEnd() {
        var estimate = Targets.logDensity(x -> exp(-x * x)).expectation(x -> x).estimate(1, evaluations(60_000), 1);
        assertThat(estimate.getWarnings())
                .anyMatch(warning -> warning.getRemedy().contains(TO_DENSITY));
    }

    @Test
    void underAPriorThatSlipCouldBeMeantSoItGetsANoteAndNoWarning() {
        Summary summary = run(Model.of(m -> {
            Variable x = m.variable("x", Normal.of(0, 3));
            m.logLikelihood(() -> exp(-x.get() * x.get()));
        }));
        right(summary.get("x"), 0);
        assertThat(summary.explain()).contains(TO_DENSITY);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aForgottenSupport(int d) {
        Box space = Box.cube(d, Support.real());
        assertThatThrownBy(() ->
                        run(Targets.logDensity(d, p -> log(p[0]) + bell(p)).summary()))
                .hasMessageContaining(SUPPORT)
                .hasMessageNotContaining(TO_LOG);
        assertThatThrownBy(() -> run(Integrals.over(space, p -> Math.sqrt(p[0]) * exp(bell(p)))))
                .hasMessageContaining("integrate over that part");
        assertThat(run(Targets.logDensity(d, p -> bell(p) - bell(new double[] {p[0]}) - p[0])
                                .summary())
                        .getWarnings())
                .anyMatch(warning -> warning.getRemedy().contains(SUPPORT));
    }

    @Test
    void theSamplersNameTheSameFixes() {
        assertThatThrownBy(() -> Targets.logDensity(x -> log(x) - x).inverted()).hasMessageContaining(SUPPORT);
        assertThatThrownBy(() -> Targets.logDensity(x -> exp(-x * x)).inverted())
                .hasMessageContaining(TO_DENSITY);
    }

    @Test
    void aScaleWithAPriorOnTheWholeLine() {
        Model model = Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 10));
            Variable sigma = m.variable("sigma", Normal.of(0, 10));
            m.observe(new double[] {-5.2, -4.7}, i -> Normal.of(mu.get(), sigma.get()));
        });
        assertThatThrownBy(() -> run(model)).hasMessageContaining("such as sigma cannot be negative");
    }

    @Test
    void evenPointsOrAProposalAskedOfASimulation() {
        for (Method method : List.of(
                Methods.crude(Points.sobol()), Methods.vegas(Points.sobol()), Methods.importance(Normal.of(0, 1)))) {
            assertThatThrownBy(() -> Simulations.expectation(random -> random.nextDouble())
                            .using(method))
                    .hasMessageContaining("state what it draws as variables");
        }
    }

    @Test
    void correctTargetsThatAreFarOutOrPositiveEverywhereSeenAreLeftAlone() {
        Support fromOne = Support.of(1, Double.POSITIVE_INFINITY);
        right(run(Targets.logDensity(fromOne, x -> 20 * log(x) - x / 1e15).expectation(x -> x)), 21e15);
        right(run(Targets.logDensity(x -> 100 - x * x / 2e16).expectation(x -> x * x)), 1e16);
    }
}
