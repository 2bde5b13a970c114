package dev.croupier.internal.roots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RootsTest {
    @Test
    void bisectionBracketsTheRootWithinTheTolerance() {
        Roots.Bracket root = Roots.bisect(x -> x * x > 2, 0, 3, Roots.halvings(3, 1e-9));
        assertThat(Math.sqrt(2)).isBetween(root.low(), root.high()).isCloseTo(root.high(), within(1e-9));
    }

    @Test
    void newtonsMethodSurvivesAStartFromWhichItWouldDiverge() {
        double root = Roots.newton(x -> new double[] {Math.atan(x), 1 / (1 + x * x)}, 0.5, 40, 1e-12);
        assertThat(root).isCloseTo(Math.tan(0.5), within(1e-10));
    }
}
