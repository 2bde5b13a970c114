package dev.croupier.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EllipsoidTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private Ellipsoid tilted(int dimension) {
        double[][] rows = IntStream.range(0, dimension)
                .mapToObj(i -> random.doubles(i + 1, 1, 2).toArray())
                .toArray(double[][]::new);
        return new Ellipsoid(new double[dimension], rows);
    }

    @Test
    void distanceUndoesPlacingInEveryDimension() {
        for (int dimension = 1; dimension <= 12; dimension++) {
            Ellipsoid shape = tilted(dimension);
            double[] y = random.doubles(dimension, -2, 2).toArray();
            assertThat(shape.distanceSquared(shape.place(y)))
                    .isCloseTo(Arrays.stream(y).map(v -> v * v).sum(), withinPercentage(1e-8));
        }
    }

    @Test
    void onlyAScaledCopyHasAScale() {
        Ellipsoid shape = tilted(3);
        assertThat(shape.scaleOver(shape)).isEqualTo(1);
        assertThat(shape.scaled(1.3).scaleOver(shape)).isCloseTo(1.3, withinPercentage(1e-12));
        assertThat(tilted(3).scaleOver(shape)).isNaN();
        assertThat(Ellipsoid.ball(3, 1).scaleOver(shape)).isNaN();
        assertThat(shape.movedTo(new double[] {0, 0, 1}).scaleOver(shape)).isNaN();
    }

    @Test
    void aColumnOfPointsIsPlacedAsEachWouldBeAlone() {
        for (int d = 1; d <= 7; d++) {
            Ellipsoid ball = Ellipsoid.ball(d, 2).movedTo(random.doubles(d).toArray());
            for (List<Ellipsoid> shapes : List.of(List.of(ball, ball.scaled(3)), List.of(tilted(d), ball))) {
                int[] picked = random.ints(20, 0, shapes.size()).toArray();
                double[][] y = new double[d][];
                Arrays.setAll(y, j -> random.doubles(picked.length, -2, 2).toArray());
                double[][] z = new double[d][picked.length];
                new Ellipsoids(shapes).place(picked, y, z, picked.length);
                for (int i = 0; i < picked.length; i++) {
                    assertThat(Vectors.row(z, i))
                            .isEqualTo(shapes.get(picked[i]).place(Vectors.row(y, i)));
                }
            }
        }
    }
}
