package dev.croupier.distribution;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.ArrayVariable;
import dev.croupier.Model;
import dev.croupier.Variable;
import dev.croupier.result.Summary;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Ordered vectors and correlation matrices. About sixty tests of fit and thirty intervals: 3 false alarms in 1,000. */
class ConstrainedTest {
    private static final int N = 20_000;

    private static void assertMarginal(MultivariateDistribution d, int j, ContinuousDistribution law, boolean signed) {
        for (boolean transformed : new boolean[] {false, true}) {
            double[] x = Contract.columns(d, N, 1, transformed)[j];
            GoodnessOfFit.assertFits(
                    signed ? Arrays.stream(x).map(r -> (r + 1) / 2).toArray() : x, law);
        }
    }

    @Test
    void orderedUniformsAreBeta() {
        for (int k = 0; k < 4; k++) {
            assertMarginal(Uniform.of(0, 1).ordered(4), k, Beta.of(k + 1, 4 - k), false);
        }
        MultivariateDistribution three = Uniform.of(0, 2).ordered(3);
        assertThat(three.logDensity(new double[] {0.1, 0.5, 1.5})).isCloseTo(StrictMath.log(0.75), within(1e-14));
        assertThat(three.logDensity(new double[] {0.5, 0.1, 1.5})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> Model.flat().ordered(2)).hasMessageContaining("be proper");
    }

    @Test
    void everyCorrelationOfAnLkjIsTheSameBeta() {
        for (int k = 0; k < 6; k++) {
            assertMarginal(Lkj.of(4, 0.5), k, Beta.of(1.5, 1.5), true);
        }
    }

    /** The 3 by 3 correlation matrices have volume π²/2, and the 4 by 4 ones 32π²/27. */
    @Test
    void lkjDensitiesAreNormalised() {
        double[] point = {0.3, -0.2, 0.5};
        double volume = Math.PI * Math.PI / 2;
        assertThat(Lkj.of(3, 1).logDensity(point)).isCloseTo(-StrictMath.log(volume), within(1e-13));
        assertThat(Lkj.of(4, 1).logDensity(new double[6])).isCloseTo(-StrictMath.log(volume * 64 / 27), within(1e-13));
        // The determinant is 0.56 here, and has the mean 3/8 under the uniform.
        assertThat(Lkj.of(3, 2).logDensity(point)).isCloseTo(StrictMath.log(0.56 / 0.375 / volume), within(1e-13));
        assertThat(Lkj.of(3, 2).logDensity(new double[] {0.9, 0.9, -0.9})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Lkj.matrix(point)).isDeepEqualTo(new double[][] {{1, 0.3, -0.2}, {0.3, 1, 0.5}, {-0.2, 0.5, 1}});
    }

    @Test
    void nearlySingularDrawsStillMakeANormal() {
        double[] ones = {1, 1, 1, 1, 1};
        for (double[] correlations : Lkj.of(5, 0.001).draws(2000, 1)) {
            assertThat(MultivariateNormal.of(ones, ones, correlations).logDensity(new double[5]))
                    .isFinite();
        }
    }

    @Test
    void aNormalByCorrelationsIsThatOfItsCovariance() {
        double[] mean = {1, -2, 3};
        double[] sds = {2, 1, 3};
        double[] correlations = {0.9, -1 / 6.0, -0.1};
        double[] point = {0.5, -1, 7};
        MultivariateDistribution normal = MultivariateNormal.of(mean, sds, Lkj.matrix(correlations));
        // From SciPy, for the covariance {{4, 1.8, -1}, {1.8, 1, -0.3}, {-1, -0.3, 9}}.
        assertThat(normal.logDensity(point)).isCloseTo(-8.167394742555228, within(1e-12));
        double[] sums = Arrays.stream(normal.draws(N, 1))
                .mapToDouble(x -> x[0] + x[1] + x[2])
                .toArray();
        GoodnessOfFit.assertFits(sums, Normal.of(2, Math.sqrt(15)));
        assertThatThrownBy(() -> MultivariateNormal.of(mean, sds, new double[] {0.9, 0.9, -0.9}))
                .hasMessageContaining("positive definite");
        assertThatThrownBy(() -> MultivariateNormal.of(mean, sds, new double[2]))
                .hasMessageContaining("have 3 entries");
        assertThatThrownBy(() -> MultivariateNormal.of(mean, sds, new double[3][3]))
                .hasMessageContaining("correlation[0][0] must be 1");
    }

    /** The data are so far apart that the order binds nowhere: the posterior is the unordered one, times 10!. */
    @Test
    void tenOrderedValuesAreFoundUnderAVaguePrior() {
        double[] y = {-9, -7, -5, -3, -1, 1, 3, 5, 7, 9};
        Summary summary = Model.of(m -> {
                    ArrayVariable cuts = m.array("cuts", Normal.of(0, 10).ordered(10));
                    m.observe(y, i -> Normal.of(cuts.get(i), 0.1));
                })
                .estimate(1, evaluations(40_000));
        double logEvidence = StrictMath.log(3_628_800);
        for (int i = 0; i < y.length; i++) {
            right(summary.get("cuts[" + i + "]"), y[i] / 1.0001, 0.005);
            logEvidence += Normal.logDensity(y[i], 0, Math.sqrt(100.01));
        }
        right(summary.getLogEvidence(), logEvidence);
    }

    /** The mean of the greater of two normals is 1/√π above theirs. */
    @Test
    void constrainedPriorsMayDependOnVariables() {
        Summary summary = Model.of(m -> {
                    Variable mu = m.variable("mu", Uniform.of(1, 3));
                    m.arrayGiven("pair", () -> Normal.of(mu.get(), 1).ordered(2));
                    ArrayVariable rho = m.arrayGiven("rho", () -> Lkj.of(2, mu.get()));
                    m.expectation("square", () -> rho.get(0) * rho.get(0));
                })
                .estimate(1, evaluations(4000));
        right(summary.get("pair[1]"), 2 + 1 / Math.sqrt(Math.PI));
        // The mean of 1 / (2·eta + 1).
        right(summary.get("square"), StrictMath.log(7 / 3.0) / 4);
    }

    /** Only the last two of three coordinates are observed, so the midpoint rule in one correlation is the truth. */
    @Test
    void aCorrelationIsLearnedFromVectors() {
        double[] zero = {0, 0};
        double[] sds = {1, 2};
        double[][] data = MultivariateNormal.of(zero, sds, new double[] {0.7}).draws(30, 1);
        Summary summary = Model.of(m -> {
                    ArrayVariable rho = m.array("rho", Lkj.of(3, 2));
                    m.observe(data, i -> MultivariateNormal.of(zero, sds, new double[] {rho.get(2)}));
                })
                .estimate(1, evaluations(20_000));
        double mass = 0;
        double moment = 0;
        for (int k = 0; k < 2000; k++) {
            double r = (k + 0.5) / 1000 - 1;
            MultivariateNormal law = MultivariateNormal.of(zero, new double[][] {{1, 2 * r}, {2 * r, 4}});
            double log = Beta.of(2.5, 2.5).logDensity((r + 1) / 2)
                    + Arrays.stream(data).mapToDouble(law::logDensity).sum();
            mass += StrictMath.exp(log) / 2000;
            moment += r * StrictMath.exp(log) / 2000;
        }
        right(summary.get("rho[2]"), moment / mass, 0.002);
        right(summary.getLogEvidence(), StrictMath.log(mass));
    }
}
