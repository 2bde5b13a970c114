package dev.croupier.internal.proposal.rotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotatedNormalTest {
    private static final double[] FIRST = {0.5, 0.5, -0.5, 0.5};
    private static final double[] SECOND = {0.5, -0.5, 0.5, 0.5};
    private static final Reflections ROTATION = Reflections.leadingWith(List.of(FIRST, SECOND));

    @Test
    void theMatrixIsOrthogonalAndLeadsWithTheDirections() {
        double[][] q = new double[4][];
        Arrays.setAll(q, j -> Vectors.axis(4, j));
        ROTATION.apply(q, new double[4], 4);
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                assertThat(Vectors.dot(q[a], q[b])).isCloseTo(a == b ? 1 : 0, within(1e-14));
            }
        }
        assertThat(Math.abs(Vectors.dot(Vectors.row(q, 0), FIRST))).isCloseTo(1, within(1e-14));
        assertThat(Math.abs(Vectors.dot(Vectors.row(q, 1), SECOND))).isCloseTo(1, within(1e-14));
    }

    @Test
    void theDensityIsThatOfTheScoresThatWereRotated() {
        double[][] z = new double[4][1];
        double[] logs = new RotatedNormal(ROTATION, 1, 2)
                .open(1)
                .transform(new double[][] {{0.5}, {0.5}, {0.975}, {0.5}}, z, 1);
        double score = 1.959963984540054;
        assertThat(logs[0]).isCloseTo(-2 * Math.log(2 * Math.PI) - Math.log(2) - score * score / 2, within(1e-12));
        assertThat(Vectors.dot(Vectors.row(z, 0), ROTATION.firstAxis())).isCloseTo(1, within(1e-14));
    }

    /** Unshifted, each of these replicates has the same 32 of its 64 points below the jump, 94 times in 100. */
    @Test
    void replicatesDisagreeAboutASliverBesideAJump() {
        PointSet points = new RotatedNormal(ROTATION, 0, 1).arranged(new SobolPoints(2, 32, 1), 1);
        double[][] u = new double[2][32 * 64];
        points.fill(0, 32 * 64, u, RandomStream.of(1));
        int[] below = new int[32];
        for (int i = 0; i < u[0].length; i++) {
            below[i % 32] += u[0][i] < 0.50003 ? 1 : 0;
        }
        assertThat(Arrays.stream(below).distinct().count()).isGreaterThan(1);
    }
}
