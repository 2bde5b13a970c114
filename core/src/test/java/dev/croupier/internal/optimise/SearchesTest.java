package dev.croupier.internal.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.adapt.Fixture;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchesTest {
    private static <R> R search(int d, PointFunction logDensity, BudgetedObjective.Search<R> search) {
        Fixture fixture = Fixture.target(d, logDensity);
        return BudgetedObjective.run(
                fixture.state().problem(),
                (z, log, values) -> log,
                search,
                1000,
                fixture.budget().warmUp());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.8, 2})
    void aPolesOrderIsMeasuredAcrossATiltedSheet(double order) {
        Pole pole = search(
                3,
                p -> -order * Math.log(Math.abs(p[0] + 2 * p[1] - 0.4)) - Vectors.dot(p, p) / 2,
                objective -> Pole.near(new double[] {0.1, 0.14, 0.3}, objective));
        assertThat(pole.order()).isCloseTo(order, within(0.01));
        assertThat(pole.point()[0] + 2 * pole.point()[1]).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void peaksKinksAndJumpsAreNoPoles() {
        List<PointFunction> tame =
                List.of(p -> -p[0] * p[0] * 1e14, p -> -Math.abs(p[0]) * 1e6, p -> p[0] > 0 ? -50 : p[0]);
        for (PointFunction each : tame) {
            assertThat(search(1, each, objective -> Pole.near(new double[] {-1e-3}, objective)) == null)
                    .isTrue();
        }
    }

    @Test
    void theNearestFaultOfAHalfSpaceIsFoundFromFarToOneSide() {
        double[] site = {9, 20, -15, 12, 30, -8};
        NearestFault edge = search(
                6,
                p -> p[0] > 5 ? Double.NaN : -Vectors.dot(p, p) / 2,
                objective -> NearestFault.from(site, Ellipsoid.ball(6, 1), objective, RandomStream.of(1)));
        assertThat(edge.distance()).isBetween(5.0, 5.5);
        assertThat(edge.value()).isBetween(-5.5 * 5.5 / 2, -12.0).isLessThan(edge.valueFurtherIn());
    }
}
