package dev.croupier.internal.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OverheadTest {
    private static double ofFitting(int d) {
        Fixture start = Fixture.integral(d, p -> 1);
        return Overhead.ofFitting(start.state(), start.budget());
    }

    @Test
    void fittingIsFreeInFewDimensionsAndCostlyInMany() {
        assertThat(ofFitting(1)).isBetween(1.0, 1.05);
        assertThat(ofFitting(250)).isGreaterThan(3);
    }

    @Test
    void thePriorCostsNothing() {
        Fixture start = Fixture.integral(100, p -> 1);
        assertThat(Overhead.ofDrawing(start.state().searchProposals().start(), start.state(), start.budget()))
                .isEqualTo(1);
    }
}
