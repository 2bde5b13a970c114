package dev.croupier.result;

import static dev.croupier.Expect.right;
import static dev.croupier.engine.Stop.evaluations;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Uniform;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each {@code right} is a false alarm once in 10,000. */
class HistogramTest {
    @Test
    void eachBinHoldsItsProbabilityWhateverTheWeights() {
        for (Method method :
                List.of(Methods.crude(), Methods.crude(Points.sobol()), Methods.importance(Exponential.of(0.4)))) {
            Histogram histogram = Targets.of(Exponential.of(1))
                    .summary()
                    .using(method)
                    .estimate(1, evaluations(8192))
                    .histogram("x", new double[] {0.5, 1, 2, 4});
            double[] edges = histogram.getEdges();
            double sum = right(histogram.getBelow(), 1 - exp(-0.5), 0.01).getValue()
                    + right(histogram.getAbove(), exp(-4), 0.01).getValue();
            for (int k = 0; k < 3; k++) {
                sum += right(histogram.getBins().get(k), exp(-edges[k]) - exp(-edges[k + 1]), 0.01)
                        .getValue();
            }
            assertThat(sum).isCloseTo(1, within(1e-12));
            assertThat(histogram.toString()).contains("x < 0.5", "x in [1, 2)", "x in [2, 4]", "###");
        }
    }

    @Test
    void edgesAreRoundAndCountsGetWholeBins() {
        Summary uniform = Targets.of(Uniform.of(0, 0.7))
                .expectation("x", x -> x)
                .expectation("constant", x -> 1e300)
                .estimate(1, evaluations(2000));
        assertThat(uniform.histogram("x", 8).getEdges()).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        assertThat(uniform.histogram("x", 1).getBins()).hasSize(1);
        assertThat(uniform.histogram("constant", 8).getBins().get(0).getValue()).isEqualTo(1);
        Histogram counts = Targets.of(Poisson.of(1))
                .summary()
                .estimate(1, evaluations(4096))
                .histogram("x", 100);
        assertThat(counts.getEdges()).startsWith(0, 1, 2, 3);
        right(counts.getBins().get(2), exp(-1) / 2);
    }

    @Test
    void badBinsAreRefused() {
        Summary summary = Targets.of(Uniform.of(0, 1)).summary().estimate(1, evaluations(100));
        assertThatThrownBy(() -> summary.histogram("x", 1001)).hasMessageStartingWith("bins must");
        assertThatThrownBy(() -> summary.histogram("x", new double[] {0, 0})).hasMessageStartingWith("edges[1] must");
        assertThatThrownBy(() -> summary.histogram("x", new double[] {0})).hasMessageContaining("number of edges");
        assertThatThrownBy(() -> summary.histogram("x", new double[] {0, Double.NaN}))
                .hasMessageContaining("finite");
    }
}
