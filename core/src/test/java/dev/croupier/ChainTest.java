package dev.croupier;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Markov chain priors, and vectors as data. */
class ChainTest {
    /** One for each space. */
    static List<Method> methods() {
        return List.of(
                Methods.automatic(),
                Methods.crude(),
                Methods.crude(Points.sobol()),
                Methods.importance(Normal.of(1, 2).repeated(4)));
    }

    /** The last element is a sum of four standard normals, so given 3 ~ N(it, 1) the k-th sum has the mean 3k/5. */
    @ParameterizedTest
    @MethodSource("methods")
    void aRandomWalkIsPulledToItsEnd(Method method) {
        Summary summary = Model.of(m -> {
                    Variable start = m.variable("start", Normal.of(0, 1));
                    ArrayVariable walk =
                            m.chain("walk", 3, () -> Normal.of(start.get(), 1), (i, last) -> Normal.of(last, 1));
                    m.observe(new double[] {3}, i -> Normal.of(walk.get(2), 1));
                })
                .using(method)
                .estimate(1, evaluations(20_000));
        for (int k = 0; k < 3; k++) {
            right(summary.get("walk[" + k + "]"), 0.6 * (k + 2));
        }
        right(summary.getLogEvidence(), Normal.logDensity(3, 0, Math.sqrt(5)));
    }

    @Test
    void aDiscreteChainHasItsTransitionMatrixsMarginals() {
        Summary summary = Model.of(
                        m -> m.chain("wet", 3, () -> Bernoulli.of(1), (i, last) -> Bernoulli.of(last == 1 ? 0.7 : 0.2)))
                .estimate(1, evaluations(10_000));
        right(summary.get("wet[2]"), 0.7 * 0.7 + 0.3 * 0.2);
    }

    @Test
    void noStepIsTakenFromAnImpossibleElement() {
        Summary summary = Model.of(m -> m.chain("x", 2, () -> Exponential.of(1), (i, last) -> Normal.of(1, last)))
                .using(Methods.importance(Independent.of(Normal.of(1, 4), Normal.of(1, 8))))
                .estimate(1, evaluations(1000));
        assertThat(summary.getDraws().getWeights().getLogs()).contains(Double.NEGATIVE_INFINITY);
    }

    @Test
    void badChainsAreRefused() {
        Normal unit = Normal.of(0, 1);
        assertThatThrownBy(() -> Model.of(m -> m.chain("x", 0, () -> unit, (i, last) -> unit)))
                .hasMessageContaining("length must");
        assertThatThrownBy(() -> Model.of(m -> m.chain("x", 2, () -> unit, (i, last) -> unit.repeated(2))))
                .hasMessageContaining("have one dimension");
    }

    /** With unit variances and correlation 0.5, each pair's sum measures 2·mu with variance 3. */
    @Test
    void vectorsCanBeObserved() {
        double[][] covariance = {{1, 0.5}, {0.5, 1}};
        Summary summary = Model.of(m -> {
                    Variable mu = m.variable("mu", Normal.of(0, 1));
                    m.observe(
                            new double[][] {{1, 2}, {0, 3}},
                            i -> MultivariateNormal.of(new double[] {mu.get(), mu.get()}, covariance));
                })
                .estimate(1, evaluations(5000));
        right(summary.get("mu"), 4 / (1 + 8.0 / 3));
        Model ragged = Model.of(m -> {
            Variable mu = m.variable("mu", Normal.of(0, 1));
            m.observe(new double[][] {{1, 2}, {0}}, i -> Normal.of(mu.get(), 1).repeated(2));
        });
        assertThatThrownBy(() -> ragged.estimate(1, evaluations(100)))
                .hasMessageContaining("data[1] must have the 2 entries");
    }
}
