package dev.croupier.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PowerIterationTest {
    /** A·W·Aᵀ is [[5, 3], [3, 5]], with the eigenvalue 8 along (1, 1). */
    @Test
    void findsTheLeadingEigenvector() {
        double[] leading =
                PowerIteration.leading(new double[][] {{1, 1}, {1, -1}}, new double[] {4, 1}, new double[] {1, 0}, 30);
        assertThat(leading).containsExactly(new double[] {8 / Math.sqrt(2), 8 / Math.sqrt(2)}, within(1e-9));
    }
}
