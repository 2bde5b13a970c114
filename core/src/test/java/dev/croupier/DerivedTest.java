package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static dev.croupier.engine.Stop.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DerivedTest {
    /** mu ~ N(0, 1) and 3 ~ N(mu, 1), so mu is N(1.5, 0.5) afterwards and a new datum is N(1.5, 1.5). */
    private static final Model PREDICTION = Model.of(m -> {
        Variable mu = m.variable("mu", Normal.of(0, 1));
        m.observe(new double[] {3}, i -> Normal.of(mu.get(), 1));
        Variable next = m.derived("next", () -> Normal.of(mu.get(), 1).draw(m.random()));
        m.expectation("one value", () -> 2 * next.get() - next.get() - next.get());
        m.probability("higher", () -> mu.get() + m.random().nextGaussian() > next.get());
    });

    @Test
    void priorsLikelihoodsAndQuantitiesReadDerivedValues() {
        Summary summary = Model.of(m -> {
                    Variable half = m.variable("half", Normal.of(0, 0.5));
                    Variable mu = m.derived("mu", () -> 2 * half.get());
                    Variable theta = m.given("theta", () -> Normal.of(mu.get(), 1));
                    ArrayVariable both = m.arrayDerived("both", () -> new double[] {mu.get(), theta.get()});
                    ArrayVariable twice = m.arrayDerived("twice", 2, i -> 2 * both.get(i));
                    m.observe(new double[] {3}, i -> Normal.of(both.get(1), 1));
                    m.expectation("gap", () -> twice.get(1) - twice.get(0));
                })
                .estimate(1, evaluations(10_000));
        assertThat(summary.getEstimates().stream().map(Estimate::getName))
                .containsExactly("half", "theta", "mu", "both[0]", "both[1]", "twice[0]", "twice[1]", "gap");
        right(summary.get("mu"), 1);
        right(summary.get("twice[1]"), 4);
        right(summary.get("gap"), 2);
        right(summary.standardDeviation("both[1]"), Math.sqrt(2.0 / 3));
        right(summary.getLogEvidence(), Normal.logDensity(3, 0, Math.sqrt(3)));
    }

    @Test
    void aValueIsComputedOnceADrawWhoeverReadsIt() {
        AtomicInteger calls = new AtomicInteger();
        Estimator<Summary> model = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    Variable y = m.derived("y", () -> x.get() + 0 * calls.incrementAndGet());
                    m.given("a", () -> Normal.of(y.get(), 1));
                    m.given("b", () -> Normal.of(y.get(), 1));
                    m.observe(new double[] {1, 2}, i -> Normal.of(y.get(), 1));
                })
                .using(Methods.crude());
        calls.set(0);
        model.estimate(1, evaluations(5000), 1);
        // The worker's own run of the block asks each of the two priors for its shape.
        assertThat(calls).hasValue(5000 + 2);
    }

    @Test
    void predictionsFollowThePosteriorPredictiveOnAnyThreads() {
        Summary summary = PREDICTION.estimate(1, evaluations(20_000), 1);
        right(summary.get("next"), 1.5);
        right(summary.standardDeviation("next"), Math.sqrt(1.5));
        right(summary.get("higher"), 0.5);
        assertThat(summary.getDraws().get("one value")).containsOnly(0);
        assertThat(PREDICTION.estimate(1, evaluations(20_000), 3)).isEqualTo(summary);
    }

    /** True 95% intervals miss 22 or more times in 200 with probability 0.0005. */
    @Test
    void noiseOfAnyLengthKeepsSobolIntervalsHonest() {
        Estimator<Summary> losses = Model.of(m -> {
                    Variable claims = m.variable("claims", Poisson.of(3));
                    m.derived("loss", () -> {
                        double sum = 0;
                        for (int k = 0; k < claims.get(); k++) {
                            sum += m.random().nextUniform();
                        }
                        return sum;
                    });
                })
                .using(Methods.crude(Points.sobol()));
        int misses = 0;
        for (int seed = 0; seed < 200; seed++) {
            Estimate loss = losses.estimate(seed, evaluations(1024), 1).get("loss");
            misses += loss.interval(0.95).contains(1.5) ? 0 : 1;
        }
        assertThat(misses).isBetween(1, 21);
    }

    @Test
    void aPriorThatDependsOnRandomIsRefusedWhenDeclared() {
        assertThatThrownBy(() -> Model.of(m -> {
                    m.variable("x", Normal.of(0, 1));
                    ArrayVariable noise = m.arrayDerived(
                            "noise", () -> new double[] {m.random().nextGaussian()});
                    m.given("y", () -> Normal.of(noise.get(0), 1));
                }))
                .hasMessageContaining("a prior must not depend on random, but reads \"noise\"");
        assertThatThrownBy(() -> Model.of(ModelBuilder::random)).hasMessageContaining("only inside a model's lambdas");
    }

    @Test
    void aLikelihoodThatDependsOnRandomIsRefusedEvenFarOut() {
        Model direct = Model.of(m -> {
            Variable x = m.variable("x", Normal.of(0, 1));
            m.logLikelihood(() -> x.get() > 20 ? m.random().nextUniform() : 30 * x.get());
        });
        assertThatThrownBy(() -> direct.estimate(1, evaluations(10_000)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("a likelihood must not depend on random, but uses it");
        Model indirect = Model.of(m -> {
            Variable x = m.variable("x", Normal.of(0, 1));
            Variable noisy = m.derived("noisy", () -> x.get() + m.random().nextGaussian());
            Variable twice = m.derived("twice", () -> 2 * noisy.get());
            m.observe(new double[] {1}, i -> Normal.of(twice.get(), 1));
        });
        assertThatThrownBy(() -> indirect.estimate(1, evaluations(100)))
                .hasMessageContaining("a likelihood must not depend on random, but reads \"noisy\"");
    }

    @Test
    void predictionsAreSkippedAtZeroWeightAndTheirFaultsAreNamed() {
        Summary summary = Model.of(m -> {
                    Variable x = m.variable("x", Uniform.of(-1, 1));
                    m.logLikelihood(() -> x.get() > 0 ? 0 : Double.NEGATIVE_INFINITY);
                    m.derived("count", () -> (double) Poisson.of(x.get()).draw(m.random()));
                })
                .estimate(1, evaluations(10_000));
        right(summary.get("count"), 0.5);
        Model overflowing = Model.of(m -> {
            Variable x = m.variable("x", Uniform.of(0, 1));
            m.derived("huge", () -> StrictMath.exp(1000 * x.get()));
        });
        assertThatThrownBy(() -> overflowing.estimate(1, evaluations(1000)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("\"huge\" must be finite");
    }

    @Test
    void anArraysLengthIsLearnedUnderAVaguePriorAndMustStay() {
        Model.of(m -> {
            Variable precision = m.variable("precision", Gamma.of(0.001, 1000));
            ArrayVariable counts = m.arrayDerived("counts", () ->
                    new double[] {(double) Poisson.of(1 / precision.get()).draw(m.random())});
            assertThat(counts).hasToString("counts");
        });
        Model growing = Model.of(m -> {
            Variable n = m.variable("n", Poisson.of(3));
            m.arrayDerived("list", () -> new double[(int) n.get()]);
        });
        assertThatThrownBy(() -> growing.estimate(1, evaluations(100))).hasMessageContaining("same length every time");
        assertThatThrownBy(() -> Model.of(m -> m.arrayDerived(
                        "bad", () -> new double[] {Normal.of(0, -1).cdf(0)})))
                .hasMessageContaining("Declare it with its length");
    }

    @Test
    void withoutDataAToleranceAppliesToQuantitiesAndNotToTheStepsTowardsThem() {
        Summary summary = Model.of(m -> {
                    Variable x = m.variable("x", Normal.of(0, 1));
                    Variable centred = m.derived("centred", () -> 2 * x.get());
                    m.expectation("square", () -> centred.get() * centred.get());
                })
                .estimate(1, relativeError(0.01));
        assertThat(summary.getStopReason()).isEqualTo(StopReason.TOLERANCE_MET);
        right(summary.get("square"), 4);
    }
}
