package dev.croupier.internal.proposal.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.proposal.WeightedPoints;
import dev.croupier.internal.run.WarmUps;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MixtureFitTest {
    /** A grid, weighted by 0.3·N((−4, 0), I) + 0.7·N((3, 1), diag(0.25, 4)): there is no noise to allow for. */
    private static WeightedPoints grid() {
        int side = 150;
        double[][] points = new double[2][side * side];
        double[] weights = new double[side * side];
        for (int i = 0; i < weights.length; i++) {
            double x = 0.12 * (i % side) - 9;
            double y = 0.12 * Math.floorDiv(i, side) - 8;
            points[0][i] = x;
            points[1][i] = y;
            weights[i] = 0.3 * Math.exp(-((x + 4) * (x + 4) + y * y) / 2)
                    + 0.7 * Math.exp(-(4 * (x - 3) * (x - 3) + (y - 1) * (y - 1) / 4) / 2);
        }
        return WeightedPoints.of(points, weights);
    }

    private static List<MixtureComponent> oneWide() {
        return List.of(new MixtureComponent(Ellipsoid.ball(2, 3), 1));
    }

    @Test
    void weightedEmSplitsOneComponentIntoTheTwoThatThereAre() {
        MixtureFit fit = new MixtureFit(true, WarmUps.of(1, 1));
        List<MixtureComponent> fitted = fit.improve(fit.improve(oneWide(), grid(), 2), grid(), 2);
        MixtureComponent left = MixtureComponent.nearest(fitted, new double[] {-4, 0});
        MixtureComponent right = MixtureComponent.nearest(fitted, new double[] {3, 1});
        assertThat(left.weight()).isCloseTo(0.3, within(0.01));
        assertThat(left.shape().centre()).containsExactly(new double[] {-4, 0}, within(0.02));
        assertThat(right.shape().centre()).containsExactly(new double[] {3, 1}, within(0.02));
        assertThat(right.shape().spread(0)).isCloseTo(0.5, withinPercentage(5));
        assertThat(right.shape().spread(1)).isCloseTo(2, withinPercentage(5));
    }

    @Test
    void everyStepRaisesTheLikelihood() {
        EmStep step = new EmStep(oneWide(), grid(), true);
        for (int k = 0; k < 3; k++) {
            EmStep next = new EmStep(step.improved(), grid(), true);
            assertThat(next.logLikelihood()).isGreaterThan(step.logLikelihood());
            step = next;
        }
    }

    @Test
    void temperingLeavesTheEffectiveSizeAskedFor() {
        double[] logs = IntStream.range(0, 1000).mapToDouble(i -> -i).toArray();
        assertThat(WeightedPoints.tempered(new double[][] {logs}, logs, 100).ess())
                .isBetween(100.0, 105.0);
    }
}
