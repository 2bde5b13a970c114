package dev.croupier.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;

class HillEstimatorTest {
    /** On a Pareto's quantiles (n / rank)ᵏ, the estimate is k (log(m + 1) − log(m!) / m), which tends to k. */
    @Test
    void matchesItsClosedFormOnParetoQuantilesFromAnyOrigin() {
        int n = 1000;
        double[] logs = IntStream.range(0, n)
                .mapToDouble(i -> 0.7 * Math.log((double) n / (n - i)))
                .toArray();
        for (int m : new int[] {1, 10, n - 1}) {
            double expected = 0.7 * (Math.log(m + 1.0) - LogGamma.value(m + 1.0) / m);
            for (double origin : new double[] {0, -3, logs[n - m - 1]}) {
                assertThat(HillEstimator.of(logs, m, origin)).isCloseTo(expected, within(1e-13));
            }
        }
    }
}
