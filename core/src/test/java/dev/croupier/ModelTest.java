package dev.croupier;

import static dev.croupier.Expect.kinds;
import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Dirichlet;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.HalfNormal;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.InverseGamma;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models whose posteriors are known in closed form. */
class ModelTest {
    private static final int N = 20_000;

    static List<Method> methods() {
        return List.of(
                Methods.automatic(),
                Methods.crude(),
                Methods.crude(Points.sobol()),
                Methods.importance(Independent.of(Normal.of(1, 2), Normal.of(1, 2))));
    }

    /** mu ~ N(0, 1), theta ~ N(mu, 1) and 3 ~ N(theta, 1), so the datum is N(0, 3) and the means are 1 and 2. */
    @ParameterizedTest
    @MethodSource("methods")
    void aHierarchyGivesOneAnswerByEveryMethod(Method method) {
        Summary summary = Model.of(m -> {
                    Variable mu = m.variable("mu", Normal.of(0, 1));
                    Variable theta = m.given("theta", () -> Normal.of(mu.get(), 1));
                    m.observe(new double[] {3}, i -> Normal.of(theta.get(), 1));
                    m.probability("positive", () -> mu.get() > 1);
                })
                .using(method)
                .estimate(1, evaluations(N));
        right(summary.get("mu"), 1);
        right(summary.get("theta"), 2);
        right(summary.get("positive"), 0.5);
        right(summary.standardDeviation("theta"), Math.sqrt(2.0 / 3));
        right(summary.quantile("theta", 0.05), 2 - 1.6448536269514729 * Math.sqrt(2.0 / 3));
        right(summary.getLogEvidence(), Normal.logDensity(3, 0, Math.sqrt(3)));
    }

    @Test
    void aVagueInverseGammaIsConjugateToANormalsVariance() {
        double[] y = Normal.of(0, 3).draws(30, 1);
        Summary summary = Model.of(m -> {
                    Variable variance = m.variable("variance", InverseGamma.of(0.001, 0.001));
                    m.observe(y, i -> Normal.of(0, Math.sqrt(variance.get())));
                })
                .estimate(1, evaluations(N));
        right(summary.get("variance"), (0.001 + Arrays.stream(y).map(x -> x * x).sum() / 2) / 14.001);
    }

    @Test
    void dataMayPullAVariableFarIntoItsPriorsTail() {
        Summary summary = Model.of(m -> {
                    Variable rate = m.variable("rate", Gamma.of(2, 1));
                    m.observe(new long[] {5000, 5100}, i -> Poisson.of(rate.get()));
                })
                .estimate(1, evaluations(N));
        right(summary.get("rate"), 10_102.0 / 3, 0.1);
    }

    @Test
    void variablesMayBeDiscreteOrOnASimplex() {
        Summary summary = Model.of(m -> {
                    Variable ill = m.variable("ill", Bernoulli.of(0.01));
                    m.observe(new long[] {1}, i -> Bernoulli.of(ill.get() == 1 ? 0.9 : 0.05));
                    ArrayVariable shares = m.array("shares", Dirichlet.of(1, 1, 1));
                    m.logLikelihood(() -> 20 * Math.log(shares.get(0)) + 7 * Math.log(shares.get(1)));
                })
                .estimate(1, evaluations(N));
        right(summary.get("ill"), 0.009 / (0.009 + 0.0495), 0.005);
        right(summary.get("shares[0]"), 0.7, 0.002);
    }

    @Test
    void aPriorWithPolesKeepsItsMass() {
        Summary summary = Model.of(m -> {
                    Variable p = m.variable("p", Beta.of(0.05, 0.05));
                    m.observe(new long[] {3}, i -> Binomial.of(3, p.get()));
                })
                .estimate(1, evaluations(N));
        right(summary.get("p"), 3.05 / 3.1);
    }

    @Test
    void aFlatPriorMayDependOnOtherVariablesAndLeavesNoEvidence() {
        Model triangle = Model.of(m -> {
            Variable a = m.variable("a", Model.flat(Support.of(0, 1)));
            m.given("b", () -> Model.flat(Support.of(0, 1 - a.get())));
        });
        for (Method method : List.of(Methods.automatic(), Methods.crude())) {
            Summary summary = triangle.using(method).estimate(1, evaluations(N));
            right(summary.get("a"), 1.0 / 3);
            right(summary.get("b"), 1.0 / 3);
            assertThat(kinds(summary.getLogEvidence())).containsExactly(Warning.Kind.IMPROPER_PRIOR);
        }
    }

    @Test
    void aMultivariatePriorMayDependOnOtherVariables() {
        Summary summary = Model.of(m -> {
                    Variable rho = m.variable("rho", Uniform.of(0, 0.8));
                    ArrayVariable x = m.arrayGiven(
                            "x",
                            () -> MultivariateNormal.of(new double[2], new double[][] {{1, rho.get()}, {rho.get(), 1}
                            }));
                    m.expectation("product", () -> x.get(0) * x.get(1));
                })
                .estimate(1, evaluations(5000));
        right(summary.get("product"), 0.4);
    }

    @Test
    void aControlLeavesTheKeptDrawsAlone() {
        Summary summary = Model.of(m -> {
                    Variable x = m.variable("x", Uniform.of(0, 1));
                    m.expectation("growth", () -> Math.exp(x.get()));
                    m.control(0.5, x::get);
                })
                .using(Methods.crude())
                .estimate(1, evaluations(N));
        right(summary.get("growth"), Math.E - 1, 6e-4);
        right(summary.quantile("growth", 0.9), Math.exp(0.9));
    }

    /** The mean of 5,000 resampled draws has sd 0.003 at most, and 0.012 is four of those. */
    @Test
    void drawsResampleToThePosterior() {
        Summary summary = Model.of(m -> {
                    Variable p = m.variable("p", Uniform.of(0, 1));
                    m.observe(new long[] {7}, i -> Binomial.of(10, p.get()));
                })
                .estimate(1, evaluations(N));
        double[] draws = summary.getDraws().paretoSmoothed().resample(5000, 1).get("p");
        assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(2.0 / 3, within(0.012));
    }

    @Test
    void aToleranceIsOnTheDeclaredQuantitiesWhenThereAreNoData() {
        Model model = Model.of(m -> {
            Variable x = m.variable("x", Normal.of(0, 1));
            m.expectation("square", () -> x.get() * x.get());
        });
        assertThat(model.estimate(1, relativeError(0.01)).getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        assertThatThrownBy(() -> model.estimate(1, relativeError(0.01).on("cube")))
                .hasMessageContaining("be one of [x, square], but was \"cube\"");
    }

    @Test
    void misuseIsExplained() {
        assertThatThrownBy(() -> Model.of(m -> m.variable(
                        "theta", Normal.of(m.variable("mu", Normal.of(0, 1)).get(), 1))))
                .hasMessageContaining("val theta by given { normal(mu");
        assertThatThrownBy(() -> Model.of(m -> m.expectation("x", m.variable("x", Normal.of(0, 1))::get)))
                .hasMessageContaining("name must differ");
        assertThatThrownBy(() -> Model.of(m -> {})).hasMessageContaining("at least one variable");
        AtomicReference<ModelBuilder> escaped = new AtomicReference<>();
        AtomicInteger runs = new AtomicInteger();
        Model fickle = Model.of(m -> {
            escaped.set(m);
            m.variable("x" + runs.incrementAndGet(), Normal.of(0, 1));
        });
        assertThatThrownBy(() -> escaped.get().logLikelihood(() -> 0)).hasMessageContaining("already built");
        assertThatThrownBy(() -> fickle.estimate(1, evaluations(10))).hasMessageContaining("must declare the same");
    }

    @Test
    void aFaultNamesTheVariables() {
        Model model = Model.of(m -> {
            Variable sigma = m.variable("sigma", HalfNormal.of(1));
            m.logLikelihood(() -> Math.log(sigma.get() - 1));
        });
        assertThatThrownBy(() -> model.estimate(1, evaluations(N)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("the log likelihood must be finite or minus infinity, but was NaN at sigma = 0.");
    }
}
