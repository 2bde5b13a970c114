package dev.croupier.internal.smc.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Normal;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AxesTest {
    private static final double[][] MIXING = {{2, 1, 0, -1}, {0.5, -3, 1, 0}, {1, 1, 4, 2}, {0, 2, -1, 5}};
    private static final double[] SCALE = {1, 0.5, 2, 1};

    private final RandomStream random = RandomStream.of(1);

    /** The axes of a density of y = MIXING·x, from points near the origin. */
    private double[][] axesOf(ToDoubleFunction<double[]> ofY) {
        ToDoubleFunction<double[]> logDensity = x -> ofY.applyAsDouble(
                Arrays.stream(MIXING).mapToDouble(row -> Vectors.dot(row, x)).toArray());
        List<double[][]> curvatures = Stream.generate(
                        () -> random.doubles(4, -0.1, 0.1).toArray())
                .limit(16)
                .map(x -> HessianAxes.curvature(logDensity, x, SCALE))
                .toList();
        return HessianAxes.of(curvatures, SCALE, () -> {});
    }

    private static double closest(double[][] axes, double[] row) {
        return Arrays.stream(axes)
                .mapToDouble(axis -> Math.abs(Vectors.dot(Vectors.unit(axis), Vectors.unit(row))))
                .max()
                .orElseThrow();
    }

    @Test
    void aProductIsUnmixed() {
        double[][] axes = axesOf(y -> Arrays.stream(y).map(t -> t - Math.exp(t)).sum());
        for (double[] row : MIXING) {
            assertThat(closest(axes, row)).isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void eachBananaGivesTheCoordinateThatBendsIt() {
        double[][] axes = axesOf(y -> -9 * (y[0] * y[0] + y[2] * y[2])
                - Math.pow(y[1] - y[0] * y[0], 2)
                - 2 * Math.pow(y[3] - y[2] * y[2], 2));
        assertThat(closest(axes, MIXING[0])).isCloseTo(1, within(1e-5));
        assertThat(closest(axes, MIXING[2])).isCloseTo(1, within(1e-5));
    }

    @Test
    void aSphericalDensityIsNoProduct() {
        assertThat(axesOf(y -> -Math.pow(1 + Vectors.dot(y, y), 2))).isNull();
    }

    /** The slope's angle has a standard error of 0.1·√(2/n), and this allows ten of them. */
    @Test
    void theSlopeOfTheLogDensityLeads() {
        int n = 400;
        double[][] columns = Stream.generate(() -> Normal.of(0, 1).draws(n, random.nextLong()))
                .limit(3)
                .toArray(double[][]::new);
        double[] logs = new double[n];
        Arrays.setAll(logs, i -> 0.6 * columns[1][i] - 0.8 * columns[2][i] + 0.1 * random.nextGaussian());
        double[] y = new double[3];
        Basis basis = SlopeAxis.find(columns, logs);
        basis.apply(new double[] {0, 0.8, 0.6}, y);
        assertThat(y[0]).isCloseTo(0, within(0.07));
        assertThat(SlopeAxis.find(columns, Normal.of(0, 1).draws(n, 2))).isNull();
    }
}
