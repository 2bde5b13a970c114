package dev.croupier.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SearchTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void selectionAgreesWithSortingWhateverTheTies() {
        for (int n = 1; n < 300; n++) {
            double[] x = random.ints(n, 0, 1 + n % 7 * n).asDoubleStream().toArray();
            double[] sorted = Arrays.stream(x).sorted().toArray();
            int rank = random.nextInt(n);
            assertThat(Search.select(x, n, rank)).isEqualTo(sorted[rank]);
            assertThat(Arrays.stream(x, rank, n)).allMatch(later -> later >= sorted[rank]);
            assertThat(Arrays.stream(x).sorted().toArray()).isEqualTo(sorted);
        }
    }

    @Test
    void theLeastDoubleIsFoundExactlyAtAnyScale() {
        for (int trial = 0; trial < 1000; trial++) {
            double edge = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1000, 1000));
            assertThat(Search.leastDouble(x -> x >= edge, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                    .isEqualTo(edge);
        }
        assertThat(Search.leastDouble(x -> true, 2, 3)).isEqualTo(2);
        assertThat(Search.leastDouble(x -> false, 2, 3)).isEqualTo(3);
    }
}
