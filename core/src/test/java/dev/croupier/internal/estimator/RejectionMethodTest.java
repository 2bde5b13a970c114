package dev.croupier.internal.estimator;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.Estimator;
import dev.croupier.Integrals;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Simulations;
import dev.croupier.Target;
import dev.croupier.Targets;
import dev.croupier.Variable;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.engine.Stop;
import dev.croupier.method.Method;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Summary;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RejectionMethodTest {
    private static final Stop BUDGET = Stop.evaluations(100_000);
    private static final Support UNIT = Support.of(0, 1);
    private static final Target BELL = Targets.unnormalised(x -> exp(-x * x / 2));
    private static final Model COIN = Model.of(m -> {
        Variable p = m.variable("p", Uniform.of(0, 1));
        m.logLikelihood(() -> 7 * log(p.get()) + 3 * log(1 - p.get()) - 1500);
    });

    /** Five standard errors: a false alarm in 6e-7 of seeds. */
    private static void assertNear(Estimate estimate, double truth) {
        assertThat(estimate.getValue()).isCloseTo(truth, within(5 * estimate.getStandardError()));
        assertThat(estimate.isReliable()).as("%s", estimate).isTrue();
    }

    @Test
    void estimatesUnderAnUnnormalisedTarget() {
        double bound = 2 * PI / sqrt(Math.E);
        for (Method method :
                new Method[] {Methods.rejection(Cauchy.of(0, 1)), Methods.rejection(Cauchy.of(0, 1), bound)}) {
            Estimate square = BELL.expectation(x -> x * x).using(method).estimate(1, BUDGET);
            assertNear(square, 1);
            assertThat(square.getEvaluations()).isEqualTo(100_000);
            double trials = 100_000.0 - square.getWarmUpEvaluations();
            assertThat(square.getEffectiveSampleSize() / trials).isCloseTo(sqrt(2 * PI) / bound, within(0.009));
            assertNear(BELL.probability(x -> x > 1).using(method).estimate(2, BUDGET), 0.158655253931);
            assertNear(BELL.normalisingConstant().using(method).estimate(3, BUDGET), sqrt(2 * PI));
        }
    }

    @Test
    void drawsAPosteriorFromThePrior() {
        double most = 7 * log(0.7) + 3 * log(0.3) - 1500;
        for (Method method : new Method[] {Methods.rejection(), Methods.rejectionWithLogBound(most)}) {
            Summary summary = COIN.using(method).estimate(4, BUDGET, 1);
            assertNear(summary.get("p"), 2.0 / 3);
            assertNear(summary.getLogEvidence(), -log(1320) - 1500);
            assertThat(COIN.using(method).estimate(4, BUDGET, 3)).isEqualTo(summary);
        }
    }

    @Test
    void handlesDiscreteVariables() {
        Model thinned = Model.of(m -> {
            Variable count = m.variable("count", Poisson.of(6));
            m.logLikelihood(() -> count.get() * log(0.5));
        });
        assertNear(thinned.using(Methods.rejection()).estimate(5, BUDGET).get("count"), 3);
        assertNear(
                Targets.of(Poisson.of(3))
                        .expectation(k -> k)
                        .using(Methods.rejection(Poisson.of(4)))
                        .estimate(6, BUDGET),
                3);
    }

    @Test
    void integratesFunctionsOfEitherSign() {
        assertNear(
                Integrals.over(Support.of(0, PI), x -> x * Math.sin(x))
                        .using(Methods.rejection())
                        .estimate(7, BUDGET),
                PI);
        assertNear(Integrals.over(UNIT, x -> -x).using(Methods.rejection()).estimate(8, BUDGET), -0.5);
        Estimator<Estimate> signed = Integrals.over(Support.real(), x -> (1 + 3 * x) * exp(-x * x));
        assertNear(signed.using(Methods.rejection(Normal.of(0, 1))).estimate(9, BUDGET), sqrt(PI));
    }

    @Test
    void drawsOfTheTargetItselfAreAllAccepted() {
        assertNear(
                Simulations.expectation(random -> random.nextUniform())
                        .using(Methods.rejection())
                        .estimate(10, BUDGET),
                0.5);
    }

    @Test
    void anIntervalHoldsTheTruthEvenIfEveryTrialIsAccepted() {
        Estimate mass = Targets.unnormalised(UNIT, x -> 1)
                .normalisingConstant()
                .using(Methods.rejection(Uniform.of(0, 1), 1.00001))
                .estimate(11, Stop.evaluations(200));
        assertThat(mass.interval(0.95).getLower()).isLessThan(1);
    }

    @Test
    void theSearchStaysWithinTheBudget() {
        AtomicLong calls = new AtomicLong();
        Target counted = Targets.unnormalised(UNIT, x -> {
            calls.incrementAndGet();
            return x * (1 - x);
        });
        assertNear(counted.expectation(x -> x).using(Methods.rejection()).estimate(12, Stop.evaluations(1000)), 0.5);
        assertThat(calls).hasValueLessThanOrEqualTo(1000);
    }

    @Test
    void aViolatedBoundIsAnErrorWhetherTheSearchOrATrialFindsIt() {
        Estimator<Estimate> low = Targets.unnormalised(UNIT, x -> 42 * x * Math.pow(1 - x, 5))
                .expectation(x -> x)
                .using(Methods.rejection(Uniform.of(0, 1), 1));
        assertThatThrownBy(() -> low.estimate(1, BUDGET)).hasMessageContainingAll("x = 0.1666", "2.813143");
        assertThatThrownBy(() -> low.estimate(1, Stop.evaluations(100)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContainingAll("not exceed the bound 1.0", " at 0.");
    }

    @Test
    void refusesWhatHasNoBound() {
        Estimator<Estimate> heavy = Targets.of(Cauchy.of(0, 1)).probability(x -> x > 1);
        assertThatThrownBy(() -> heavy.using(Methods.rejection(Normal.of(0, 1))).estimate(1, BUDGET))
                .hasMessageContaining("too light");
        assertThatThrownBy(() ->
                        heavy.using(Methods.rejection(Normal.of(0, 1), 1e4)).estimate(1, BUDGET))
                .hasMessageContaining("too light");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BELL.normalisingConstant().using(Methods.rejection()))
                .withMessageContaining("give it a proposal");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Methods.rejection(Normal.of(0, 1), -1))
                .withMessageContaining("bound");
    }
}
