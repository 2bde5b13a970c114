package dev.croupier.distribution;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.ArrayVariable;
import dev.croupier.Methods;
import dev.croupier.Model;
import dev.croupier.Targets;
import dev.croupier.Variable;
import dev.croupier.internal.columnar.ScoreColumnar;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.method.Points;
import dev.croupier.result.Summary;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Each check against a closed form raises a false alarm once in 10,000. */
class BrownianTest {
    private static final double[] TIMES = {0.01, 0.02, 0.3, 0.31, 1, 2.5, 7};

    /** Row j holds time j's response to each normal. */
    private static double[][] loadings(MultivariateDistribution path) {
        int m = path.getDimension();
        double[][] z = new double[m][m];
        double[][] x = new double[m][m];
        for (int k = 0; k < m; k++) {
            z[k][k] = 1;
        }
        ((ScoreColumnar) path.columnar(m)).fromScores(z, x, m);
        return x;
    }

    @Test
    void theBridgeHasTheCovarianceOfBrownianMotionAtUnevenTimes() {
        double[][] a = loadings(Brownian.path(TIMES, 0, 2));
        for (int i = 0; i < TIMES.length; i++) {
            for (int j = 0; j <= i; j++) {
                assertThat(Vectors.dot(a[i], a[j])).isCloseTo(4 * TIMES[j], within(1e-12));
            }
        }
    }

    @Test
    void theFirstCoordinatesCarryTheMostVariance() {
        double[][] a = loadings(Brownian.path(256, 1, 0, 1));
        double[] shares = new double[256];
        Arrays.setAll(shares, k -> Vectors.dot(Vectors.row(a, k), Vectors.row(a, k)) / 128.5);
        assertThat(shares[0]).isCloseTo(2 / 3.0, within(0.01));
        for (int k = 1; k < 256; k++) {
            assertThat(shares[k]).isLessThanOrEqualTo(shares[k - 1] * (1 + 1e-9));
        }
    }

    @Test
    void theDensityIsThatOfTheMultivariateNormal() {
        double[][] covariance = new double[TIMES.length][TIMES.length];
        for (int i = 0; i < TIMES.length; i++) {
            for (int j = 0; j < TIMES.length; j++) {
                covariance[i][j] = 4 * Math.min(TIMES[i], TIMES[j]);
            }
        }
        MultivariateDistribution path = Brownian.path(TIMES, -3, 2);
        double[] mean = Arrays.stream(TIMES).map(t -> -3 * t).toArray();
        double[] point = path.draws(1, 1)[0];
        assertThat(path.logDensity(point))
                .isCloseTo(MultivariateNormal.of(mean, covariance).logDensity(point), within(1e-9));
        assertThat(Distributions.mean(path)).containsExactly(mean);
    }

    @Test
    void independentDrawsAndSobolPointsAgreeWithTheClosedForm() {
        var average = Targets.of(Brownian.path(64, 2, 0.1, 0.3))
                .expectation(w -> Math.exp(Arrays.stream(w).sum() / 64));
        double truth = Math.exp(0.1 * 65 / 64 + 0.09 * 2 * 65 * 129 / 6 / 64 / 64 / 2);
        double plain = right(average.using(Methods.crude()).estimate(1, evaluations(8192), 1), truth)
                .getStandardError();
        right(average.using(Methods.crude(Points.sobol())).estimate(1, evaluations(8192), 1), truth, plain / 5);
    }

    @Test
    void itIsAModelsVariableGivenItsVolatilityOrUnderData() {
        Summary prior = Model.of(m -> {
                    Variable volatility = m.variable("volatility", Uniform.of(1, 2));
                    ArrayVariable w = m.arrayGiven("w", () -> Brownian.path(4, 2, 0, volatility.get()));
                    m.expectation("product", () -> w.get(1) * w.get(3));
                })
                .estimate(1, evaluations(4000), 1);
        right(prior.get("product"), 7 / 3.0);
        Summary posterior = Model.of(m -> {
                    ArrayVariable w = m.array("w", Brownian.path(8, 1, 0, 1));
                    m.observe(new double[] {2}, i -> Normal.of(w.get(7), 1));
                })
                .estimate(1, evaluations(4000), 1);
        right(posterior.get("w[3]"), 0.5);
        right(posterior.getLogEvidence(), Normal.of(0, Math.sqrt(2)).logDensity(2));
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> Brownian.path(new double[] {0, 1}, 0, 1)).hasMessageContaining("leave that out");
        assertThatThrownBy(() -> Brownian.path(new double[] {1, 1}, 0, 1)).hasMessageStartingWith("times[1] must");
        assertThatThrownBy(() -> Brownian.path(4, 1, 0, -1)).hasMessageStartingWith("volatility must");
        assertThatThrownBy(() -> Brownian.path(0, 1, 0, 1)).hasMessageStartingWith("steps must");
    }
}
