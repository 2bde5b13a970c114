package dev.croupier.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CholeskyTest {
    @Test
    void theRootOfAnyGramMatrixReproducesItAndFindsItsRank() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int size = random.nextInt(1, 12);
            int rank = random.nextInt(1, size + 1);
            double[][] factor = new double[size][];
            for (int i = 0; i < size; i++) {
                double unit = Math.pow(10, random.nextInt(-20, 20));
                factor[i] = random.doubles(rank, -unit, unit).toArray();
            }
            double[][] matrix = new double[size][size];
            for (int i = 0; i < size * size; i++) {
                matrix[i / size][i % size] = dot(factor[i / size], factor[i % size]);
            }
            Cholesky root = new Cholesky("matrix", matrix, size);
            assertThat(root.rank).isEqualTo(rank);
            for (int i = 0; i < size * size; i++) {
                int a = root.order[i / size];
                int b = root.order[i % size];
                assertThat(dot(root.rows[i / size], root.rows[i % size]))
                        .isCloseTo(matrix[a][b], within(1e-12 * Math.sqrt(matrix[a][a] * matrix[b][b])));
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, Math.min(a.length, b.length))
                .mapToDouble(k -> a[k] * b[k])
                .sum();
    }
}
