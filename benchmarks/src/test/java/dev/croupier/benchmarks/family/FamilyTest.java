package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.logNormal;
import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FamilyTest {
    /** No run can confirm these: there is no truth, or the function may throw or be kept from part of its range. */
    private static final Set<String> UNANSWERABLE =
            Set.of("divergent integrals", "proposals with gaps", "users' bugs", "log links");

    static Stream<Family> answerable() {
        return Stream.concat(
                Family.all().stream().filter(family -> !UNANSWERABLE.contains(family.name())),
                Stream.of(Family.hostile("mended bugs", 1e5, c -> BugFamily.problem(c, x -> x))));
    }

    /** A wrong formula agrees with no run. Hostile instances may defeat the method, so not every run need agree. */
    @ParameterizedTest
    @MethodSource("answerable")
    void easyInstancesAgreeWithTheirTruths(Family family) {
        long agreeing = Stream.iterate(0, seed -> seed < 30, seed -> seed + 1)
                .filter(seed -> agrees(family.instance(seed, 2)))
                .limit(3)
                .count();
        assertThat(agreeing).isEqualTo(3);
    }

    private static boolean agrees(Instance instance) {
        try {
            Estimate estimate = instance.run(null, instance.runSeed(), Stop.evaluations(10_000));
            return Math.abs(instance.z(estimate)) < 4 && estimate.getStandardError() < 0.05 * instance.unit();
        } catch (EvaluationException e) {
            return false;
        }
    }

    @Test
    void truthsInManyDimensionsMatchValuesWorkedOutApart() {
        assertThat(DensityFamilies.shells(10, 0.1).logConstant()).isCloseTo(10.258575423, within(1e-8));
        assertThat(DensityFamilies.shells(20, 0.1).logConstant()).isCloseTo(13.611585355, within(1e-8));
        assertThat(DensityFamilies.wells(16, 6, 0.5).logConstant()).isCloseTo(164.695675312, within(1e-8));
        assertThat(DensityFamilies.eggBox(5, 5, 5).logConstant() - 5 * Math.log(5))
                .isCloseTo(226.19057, within(1e-5));
        assertThat(ExpectationFamilies.geometricCall(64, 100, 100, 0.05, 0.3)).isCloseTo(7.594774498, within(1e-8));
    }

    @Test
    void theLogLinkPosteriorIsThePriorTimesPoissonProbabilities() {
        double[] x = {1, 5, 10, 20, 50};
        long[] y = {1, 2, 2, 3, 12};
        DoubleUnaryOperator joint = PosteriorFamilies.logLinkJoint(x, y);
        double logLikelihood =
                sum(5, i -> PoissonDistribution.of(Math.exp(0.04 * x[i])).logProbability((int) y[i]));
        assertThat(joint.applyAsDouble(0.04)).isCloseTo(logNormal(0.04, 0, 1) + logLikelihood, within(1e-12));
        assertThat(Exact.posteriorMean(joint, -0.6, 0.16)).isCloseTo(0.0493379, within(1e-7));
    }

    @Test
    void quadratureResolvesTheNarrowestPeak() {
        assertThat(Exact.logIntegral(x -> logNormal(x, 0.3217, 5e-4), 0, 1)).isCloseTo(0, within(1e-11));
    }

    /** Within five standard errors: a false alarm for one seed in a million. */
    @Test
    void findabilityIsTheShareOfWideDrawsAtWhichTheNarrowModeIsHigher() {
        Choices c = new Choices(new SplittableRandom(1), 3);
        int n = 400_000;
        double hits = sum(n, draw -> {
            double[] x = tabulate(3, i -> 3 * c.normal());
            double logRatio = sum(3, i -> logNormal(x[i], i == 0 ? 5 : 0, 0.4) - logNormal(x[i], 0, 1));
            return 0.7 * Math.exp(logRatio) > 0.3 ? 1 : 0;
        });
        assertThat(n * DensityFamilies.findability(3, 0.7, 0.4, 5, 3)).isCloseTo(hits, within(5 * Math.sqrt(hits)));
    }

    @Test
    void aSeedNamesOneInstance() {
        for (Family family : Family.all()) {
            List<String> descriptions = Stream.of(7, 7, 8)
                    .map(seed -> family.instance(seed).description())
                    .toList();
            assertThat(descriptions.get(0)).isEqualTo(descriptions.get(1)).isNotEqualTo(descriptions.get(2));
        }
    }
}
