package dev.croupier.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnseenModesTest {
    /** Of K + 1 equal basins, those that n uniform starts leave empty. The mean of 4,000 has an sd under 0.012. */
    @Test
    void equalBasinsLeaveAsManyUnseenAsASimulationDoes() {
        SplittableRandom random = new SplittableRandom(1);
        double empty = IntStream.range(0, 4000)
                .mapToLong(trial -> 11 - random.ints(30, 0, 11).distinct().count())
                .average()
                .orElseThrow();
        assertThat(UnseenModes.ifEqual(IntStream.generate(() -> 3).limit(10).toArray()))
                .isCloseTo(empty, within(0.05));
    }

    @Test
    void singletonsSuggestMoreAndRepeatsDoNot() {
        assertThat(UnseenModes.chao(new int[] {1, 1, 1, 1, 2, 9})).isEqualTo(3);
        assertThat(UnseenModes.chao(new int[] {1, 5, 9})).isZero();
        assertThat(UnseenModes.ifGeometric(new int[] {10, 100, 1000})).isCloseTo(Math.exp(-1), within(1e-12));
    }
}
