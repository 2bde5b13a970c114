package dev.croupier.internal.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.adapt.Fixture;
import dev.croupier.internal.linalg.Ellipsoid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BfgsMaximiserTest {
    private static Mode climb(PointFunction logDensity, double... from) {
        Fixture fixture = Fixture.target(from.length, logDensity);
        BfgsMaximiser.Start start = new BfgsMaximiser.Start(
                (z, log, values) -> log, from, logDensity.apply(from), Ellipsoid.ball(from.length, 1));
        return BfgsMaximiser.all(
                        fixture.state().problem(),
                        List.of(start),
                        List.of(),
                        5000,
                        fixture.budget().warmUp())
                .get(0);
    }

    /** x is N(3s, s²), and y given x is N(x/s, 0.01²): the determinant of the scale is 0.01·s. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void findsANormalsModeAndCovarianceAtAnyScale(double s) {
        Mode mode = climb(p -> -(Math.pow(p[0] / s - 3, 2) + Math.pow((p[1] - p[0] / s) / 0.01, 2)) / 2, 0, 0);
        assertThat(mode.shape().distanceSquared(new double[] {3 * s, 3})).isLessThan(0.01);
        assertThat(mode.shape().spread(0)).isCloseTo(s, withinPercentage(1));
        assertThat(mode.logMass()).isCloseTo(Math.log(0.01 * s), within(0.01));
    }

    @Test
    void followsRosenbrocksValley() {
        Mode mode = climb(p -> -1e4 * (Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2)), -1.2, 1);
        assertThat(mode.shape().centre()).containsExactly(new double[] {1, 1}, within(0.01));
    }

    @Test
    void stopsBesideAWall() {
        Mode mode = climb(p -> p[0] < 2 ? 50 * p[0] : Double.NEGATIVE_INFINITY, 0);
        assertThat(mode.shape().centre()[0]).isBetween(1.95, 2.0);
    }
}
