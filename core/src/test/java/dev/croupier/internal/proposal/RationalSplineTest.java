package dev.croupier.internal.proposal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RationalSplineTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void itPassesThroughItsKnotsAndInvertingUndoesIt() {
        for (int bins = 2; bins <= 40; bins++) {
            double[] knots = new double[bins + 1];
            for (int b = 0; b < bins; b++) {
                knots[b + 1] = knots[b] + random.nextDouble(0.01, 1);
            }
            RationalSpline spline = new RationalSpline(knots);
            for (int b = 0; b <= bins; b++) {
                assertThat(spline.at((double) b / bins)).isCloseTo(knots[b], within(1e-11));
            }
            double[] y = random.doubles(100, 0.001, 0.999).toArray();
            double[] x = new double[y.length];
            double[] slopes = new double[y.length];
            double[] back = new double[y.length];
            double[] slopesBack = new double[y.length];
            spline.map(y, x, slopes, y.length);
            spline.invert(x, back, slopesBack, y.length);
            assertThat(back).containsExactly(y, within(1e-10));
            for (int i = 0; i < y.length; i++) {
                double difference = (spline.at(y[i] + 1e-7) - spline.at(y[i] - 1e-7)) / 2e-7;
                assertThat(slopes[i] / difference).isCloseTo(1, within(1e-4));
                assertThat(slopesBack[i] / slopes[i]).isCloseTo(1, within(1e-8));
            }
        }
    }
}
