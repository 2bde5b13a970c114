package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.Methods.crude;
import static dev.croupier.Methods.importance;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Geometric;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.Summary;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The named methods against closed forms. A variance from 100,000 light-tailed draws is within 3% but for 1 in 10⁶. */
class EstimatorsTest {
    private static final int N = 100_000;
    private static final Support UNIT = Support.of(0, 1);

    private static double variance(Estimate estimate) {
        double draws = (double) (estimate.getEvaluations() - estimate.getWarmUpEvaluations());
        return estimate.getStandardError() * estimate.getStandardError() * draws;
    }

    @Test
    void crudeAndHitOrMissHaveTheTextbookVariances() {
        Estimator<Estimate> square = Integrals.over(UNIT, x -> x * x);
        assertThat(variance(right(square.using(crude()).estimate(1, evaluations(N)), 1.0 / 3)))
                .isCloseTo(4.0 / 45, withinPercentage(3));
        assertThat(variance(right(square.using(Methods.hitOrMiss(0, 1)).estimate(1, evaluations(N)), 1.0 / 3)))
                .isCloseTo(2.0 / 9, withinPercentage(3));
    }

    @Test
    void hitOrMissTakesSignedFunctionsAndChecksItsBand() {
        Estimator<Estimate> wave = Integrals.over(Support.of(0, 4), Math::sin);
        right(wave.using(Methods.hitOrMiss(-1, 1)).estimate(1, evaluations(N)), 1 - Math.cos(4));
        assertThatThrownBy(() -> wave.using(Methods.hitOrMiss(0, 1)).estimate(1, evaluations(N)))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining("hit-or-miss band [0.0, 1.0]");
        Estimate allHits = Integrals.over(UNIT, x -> 0.99999)
                .using(Methods.hitOrMiss(0, 1))
                .estimate(1, evaluations(100));
        assertThat(allHits.interval(0.95).getLower()).isCloseTo(Math.pow(0.025, 0.01), within(1e-9));
    }

    @Test
    void theOptimalProposalLeavesNoVariance() {
        Estimate mean = Targets.of(Uniform.of(0, 1))
                .expectation(x -> x)
                .using(importance(Beta.of(2, 1)))
                .estimate(1, evaluations(1000));
        assertThat(mean.getValue()).isCloseTo(0.5, within(1e-14));
        assertThat(mean.getStandardError()).isLessThan(1e-14);
        assertThat(mean.getWarnings()).isEmpty();
    }

    /** With w = 2x under a uniform and h = x: Var w = 1/3, Cov(w, wh) = 1/3, Var wh = 16/45. */
    @Test
    void selfNormalisingHasTheFirstOrderBiasAndVariance() {
        Estimate mean = Targets.of(Beta.of(2, 1))
                .expectation(x -> x)
                .using(Methods.selfNormalised(Uniform.of(0, 1)))
                .estimate(1, evaluations(N));
        assertThat(variance(right(mean, 2.0 / 3))).isCloseTo(16.0 / 45 - 4.0 / 9 + 4.0 / 27, withinPercentage(3));
        assertThat(mean.getDiagnostics().getBias() * N).isCloseTo(2.0 / 9 - 1.0 / 3, withinPercentage(5));
        assertThat(mean.getEffectiveSampleSize()).isCloseTo(0.75 * N, withinPercentage(1));
        assertThat(mean.getDiagnostics().getLargestWeightShare()).isCloseTo(2.0 / N, withinPercentage(1));
        assertThat(mean.getDiagnostics().getLargestTenWeightsShare()).isCloseTo(20.0 / N, withinPercentage(1));
        assertThat((double) mean.evaluationsNeeded(mean.interval(0.95).getHalfWidth() / 2))
                .isCloseTo(3.0 * N, within(1.0));
    }

    @Test
    void severalQuantitiesShareOneSetOfDraws() {
        Target half = Targets.unnormalised(Support.positive(), x -> Math.exp(-x));
        Summary summary = half.summary()
                .expectation("square", x -> x * x)
                .probability("far", x -> x > 2)
                .using(importance(StudentT.of(3)))
                .estimate(1, evaluations(N));
        right(summary.get("x"), 1);
        right(summary.get("square"), 2);
        right(summary.get("far"), Math.exp(-2));
        right(summary.getLogEvidence(), 0);
        right(summary.standardDeviation("x"), 1);
        right(summary.quantile("x", 0.9), Math.log(10));
        assertThat(summary.get("square").getValue())
                .isEqualTo(half.expectation(x -> x * x)
                        .using(importance(StudentT.of(3)))
                        .estimate(1, evaluations(N))
                        .getValue());
        assertThatThrownBy(() -> summary.get("y")).hasMessage("name must be one of [x, square, far], but was \"y\"");
    }

    @Test
    void severalIntegralsShareOneSetOfPoints() {
        Map<String, PointFunction> integrands = new LinkedHashMap<>();
        integrands.put("mass", p -> p[0] + p[1]);
        integrands.put("moment", p -> p[0] * (p[0] + p[1]));
        Summary summary = Integrals.over(Box.cube(2, UNIT), integrands).estimate(1, evaluations(20_000));
        right(summary.get("mass"), 1);
        right(summary.get("moment"), 7.0 / 12);
        assertThat(summary.toString()).contains("moment").doesNotContain("50%");
    }

    @Test
    void targetsMayBeDiscreteMultivariateOrSimulated() {
        right(
                Targets.of(Poisson.of(3))
                        .expectation(k -> k * k)
                        .using(importance(Poisson.of(4)))
                        .estimate(1, evaluations(N)),
                12);
        var normal = MultivariateNormal.of(new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, 2}});
        Estimator<Estimate> product = Targets.of(normal).expectation(p -> p[0] * p[1]);
        right(product.using(crude()).estimate(1, evaluations(N)), 2.5);
        right(
                product.using(importance(Normal.of(1, 2).repeated(2), Points.sobol()))
                        .estimate(1, evaluations(N)),
                2.5,
                2e-3);
        right(
                Simulations.probability(random -> random.nextInt(6) + random.nextInt(6) == 5)
                        .estimate(1, evaluations(N)),
                1.0 / 6);
    }

    /**
     * For exp on [0, 1], the variance is 0.24204; with the control x, 0.0039402; for an antithetic pair, 2 × 0.0039125.
     */
    @Test
    void varianceReductionsGainWhatTheyShould() {
        var growth = Integrals.over(UNIT, Math::exp);
        Estimate controlled = growth.withControl(0.5, x -> x)
                .withControl(1, x -> 2 * x)
                .using(crude())
                .estimate(1, evaluations(N));
        assertThat(variance(right(controlled, Math.E - 1))).isCloseTo(0.0039402, withinPercentage(3));
        // From 128 replicates a variance has sd 12.5%: 50% is four of those.
        Estimate paired = growth.using(crude(Points.antithetic())).estimate(1, evaluations(N));
        assertThat(variance(right(paired, Math.E - 1))).isCloseTo(2 * 0.0039125, withinPercentage(50));
        Estimate stratified = growth.using(crude(Points.stratified(100))).estimate(1, evaluations(N));
        assertThat(variance(right(stratified, Math.E - 1)))
                .isCloseTo((Math.exp(2) - 1) / 24 / 1e4, withinPercentage(50));
        right(
                growth.withControl(Math.E - 1, Math::exp).using(crude()).estimate(1, evaluations(1000)),
                Math.E - 1,
                1e-14);
    }

    @Test
    void aControlWorksUnderSelfNormalisedWeights() {
        Estimate estimate = Targets.logDensity(x -> -x * x / 2)
                .expectation(x -> Math.exp(x / 10))
                .withControl(0, x -> x)
                .using(importance(StudentT.of(5)))
                .estimate(1, evaluations(N));
        right(estimate, Math.exp(0.005), 3e-5);
    }

    @Test
    void aMethodThatDoesNotSuitIsRefusedWhereItIsGiven() {
        Estimator<Estimate> line = Targets.logDensity(x -> -x * x).expectation(x -> x);
        assertThatThrownBy(() -> line.using(crude())).hasMessageContaining("unbounded range");
        assertThatThrownBy(() -> line.using(importance(Normal.of(0, 1).repeated(2))))
                .hasMessageContaining("proposal must have the problem's dimension, 1");
        assertThatThrownBy(() -> line.using(importance(Geometric.of(0.5))))
                .hasMessageContaining("proposal must be continuous");
        assertThatThrownBy(() -> line.using(Methods.subsetSimulation())).hasMessageContaining("tailProbability");
        assertThatThrownBy(() -> Integrals.over(UNIT, x -> x).using(Methods.selfNormalised(Uniform.of(0, 1))))
                .hasMessageContaining("cannot self-normalise");
        assertThatThrownBy(() -> Simulations.expectation(random -> 1).using(crude(Points.sobol())))
                .hasMessageContaining("uniforms can drive");
    }
}
