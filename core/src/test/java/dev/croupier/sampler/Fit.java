package dev.croupier.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;

/** Checks and reference functions that the sampler tests share. */
final class Fit {
    static final Support REAL = Support.real();
    static final Support POSITIVE = Support.positive();
    static final Support UNIT = Support.of(0, 1);
    static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private Fit() {}

    static double phi(double z) {
        return Erfc.value(-z / Math.sqrt(2)) / 2;
    }

    static double bell(double z) {
        return Math.exp(-z * z / 2);
    }

    /** Kolmogorov-Smirnov, by the Dvoretzky-Kiefer-Wolfowitz bound: a false alarm in at most 1e-6 of seeds. */
    static void assertFollows(double[] draws, DoubleUnaryOperator cdf) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        double distance = 0;
        for (int i = 0; i < n; i++) {
            double p = cdf.applyAsDouble(sorted[i]);
            distance = Math.max(distance, Math.max((i + 1.0) / n - p, p - (double) i / n));
        }
        assertThat(distance).isLessThan(Math.sqrt(Math.log(2e6) / (2 * n)));
    }

    /** Five standard errors: a false alarm in 6e-7 of seeds. */
    static void assertRate(RejectionRun<?> run, double rate) {
        assertThat(Math.abs(run.getAcceptanceRate() - rate))
                .isLessThan(5 * Math.sqrt(rate * (1 - rate) / run.getTrials()));
    }

    static void assertSameSinglyAndInBulk(ContinuousDistribution distribution) {
        double[] singly = new double[3000];
        RandomStream random = RandomStream.of(9);
        Arrays.setAll(singly, i -> distribution.draw(random));
        assertThat(distribution.draws(singly.length, 9)).containsExactly(singly);
        double[][] column = new double[1][singly.length];
        distribution.columnar(singly.length).draw(RandomStream.of(9), column, singly.length);
        assertThat(column[0]).containsExactly(singly);
    }
}
