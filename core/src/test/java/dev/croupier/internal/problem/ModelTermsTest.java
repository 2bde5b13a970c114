package dev.croupier.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Normal;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelTermsTest {
    private static final double[][] DATA = {{0.5}, {-1}, {2}};

    /** A scale, an autoregression of three elements with that sd, a datum on each, and a term of the user's. */
    private static final Problem PROBLEM = Declarations.problem(m -> {
        Frame.Cell scale = m.variable("scale", Exponential.of(1), false);
        Frame.Cell x = m.chain(
                "x", 3, () -> Normal.of(0, scale.read()[0]), (i, last) -> Normal.of(0.5 * last, scale.read()[0]));
        m.observe(Likelihood.ofVectors(DATA, i -> Normal.of(x.read()[i], 2).repeated(1)));
        m.logLikelihood(() -> -scale.read()[0]);
    });

    private final ModelTerms terms =
            ModelTerms.of(PROBLEM, new Workspace(new CancellationToken())).orElseThrow();

    @Test
    void eachTermIsItsOwnLogDensity() {
        double[][] x = {{2}, {1}, {-1}, {3}};
        double[] out = new double[4];
        terms.logPriors(x, 0, out);
        assertThat(terms.priorStarts()).containsExactly(0, 1, 2, 3, 4);
        assertThat(out)
                .containsExactly(
                        -2, Normal.logDensity(1, 0, 2), Normal.logDensity(-1, 0.5, 2), Normal.logDensity(3, -0.5, 2));
        terms.logLikelihoods(x, 0, out);
        assertThat(terms.likelihoodCount()).isEqualTo(4);
        assertThat(out)
                .containsExactly(
                        Normal.logDensity(0.5, 1, 2), Normal.logDensity(-1, -1, 2), Normal.logDensity(2, 3, 2), -2);
        double[] some = new double[4];
        terms.logLikelihoods(x, 0, 1, 2, some);
        assertThat(some).containsExactly(0, out[1], 0, 0);
        terms.logPriors(new double[][] {{-1}, {0}, {0}, {0}}, 0, out);
        assertThat(out).containsOnly(Double.NEGATIVE_INFINITY);
    }

    /** In either form the log density in free coordinates is the terms plus the log of a triangular Jacobian. */
    @Test
    void bothFormsOfAChainHaveTheDensityThatTheTermsSumTo() {
        assertThat(PROBLEM.canBeCentred()).isTrue();
        RandomStream random = RandomStream.of(1);
        for (Problem form : List.of(PROBLEM, PROBLEM.centred())) {
            PointLogDensity free = new PointLogDensity(form, Space.FREE);
            for (int trial = 0; trial < 20; trial++) {
                double[] z = new double[4];
                random.fillGaussian(z, 0, 4);
                double[] point = free.locate(z);
                double expected = sumOfTerms(point);
                assertThat(new PointLogDensity(form, Space.POINT).at(point)).isCloseTo(expected, within(1e-9));
                for (int j = 0; j < 4; j++) {
                    double[] moved = z.clone();
                    moved[j] += 1e-6;
                    expected += StrictMath.log((free.locate(moved)[j] - point[j]) / 1e-6);
                }
                assertThat(free.at(z)).isCloseTo(expected, within(1e-4));
            }
        }
    }

    private double sumOfTerms(double[] point) {
        double[][] x = Arrays.stream(point).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
        double[] priors = new double[4];
        double[] likelihoods = new double[4];
        terms.logPriors(x, 0, priors);
        terms.logLikelihoods(x, 0, likelihoods);
        return Arrays.stream(priors).sum() + Arrays.stream(likelihoods).sum();
    }
}
