package dev.croupier;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import dev.croupier.sampler.Samplers;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Samplers, as made from targets and as used by estimators. */
class TargetSamplersTest {
    private static final Stop BUDGET = Stop.evaluations(20_000);
    private static final Target BELL = Targets.unnormalised(x -> exp(-x * x / 2));

    /** Five standard errors: a false alarm in 6e-7 of seeds. */
    private static void assertNear(Estimate estimate, double truth) {
        assertThat(estimate.getValue()).isCloseTo(truth, within(5 * estimate.getStandardError()));
    }

    @Test
    void everySamplerServesAsTargetProposalAndPrior() {
        Normal standard = Normal.of(0, 1);
        for (ContinuousDistribution normal : List.of(
                BELL.inverted(),
                BELL.byRejection(Cauchy.of(0, 1)),
                BELL.byAdaptiveRejection(),
                Samplers.fromCdf(Support.real(), standard::cdf),
                Samplers.fromQuantile(standard::quantile),
                Samplers.boxMuller())) {
            assertNear(Targets.of(normal).expectation(x -> x * x).estimate(1, BUDGET), 1);
            Estimator<Estimate> narrow = Targets.unnormalised(x -> exp(-x * x)).normalisingConstant();
            assertNear(narrow.using(Methods.importance(normal)).estimate(2, BUDGET), sqrt(PI));
            Model model = Model.of(m -> {
                Variable x = m.variable("x", normal);
                m.logLikelihood(() -> standard.logDensity(1 - x.get()));
            });
            assertNear(model.estimate(3, BUDGET).get("x"), 0.5);
        }
    }

    @Test
    void theOptimalProposalLeavesNoVariance() {
        ContinuousDistribution optimal =
                Targets.unnormalised(Support.positive(), x -> x * x * exp(-x)).inverted();
        Estimate square = Targets.of(Exponential.of(1))
                .expectation(x -> x * x)
                .using(Methods.importance(optimal))
                .estimate(4, BUDGET);
        assertThat(square.getValue()).isCloseTo(2, within(1e-9));
    }

    @Test
    void samplersOfPointsServeAsTargets() {
        PointTarget disc =
                Targets.unnormalised(Box.cube(2, Support.of(-1, 1)), x -> Math.hypot(x[0], x[1]) < 1 ? 1 : 0);
        assertNear(
                Targets.of(disc.underRectangle(1)).expectation(x -> x[0] * x[0]).estimate(5, BUDGET), 0.25);
    }

    @Test
    void aDistributionIsInvertedByItsDensityIfItHasOne() {
        assertThat(Targets.of(Cauchy.of(3, 2)).inverted().quantile(0.75)).isCloseTo(5, within(1e-8));
        assertThatThrownBy(() -> Targets.of(Poisson.of(1)).inverted()).hasMessageContaining("no continuous density");
    }

    @Test
    void faultsKeepTheirPointAndCause() {
        assertThat(Targets.unnormalised(Support.positive(), x -> x * x * exp(-x))
                        .inverted()
                        .getLogNormalisingConstant())
                .isCloseTo(Math.log(2), within(1e-10));
        assertThatThrownBy(() -> Targets.unnormalised(x -> x * exp(-x * x)).inverted())
                .hasMessageContainingAll("not negative", "x = -");
        ArithmeticException cause = new ArithmeticException("broken");
        assertThatThrownBy(() -> Targets.logDensity(x -> {
                            throw cause;
                        })
                        .inverted())
                .isInstanceOf(IllegalArgumentException.class)
                .hasRootCause(cause);
    }
}
