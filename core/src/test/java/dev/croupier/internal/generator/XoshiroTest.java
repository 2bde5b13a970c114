package dev.croupier.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class XoshiroTest {
    /** The first outputs of the authors' reference implementation from the state (1, 2, 3, 4). */
    @Test
    void aLaneIsXoshiro256PlusPlus() {
        long[] state = new long[4 * Xoshiro.LANES];
        Arrays.setAll(state, i -> i / Xoshiro.LANES + 1);
        long[] words = new long[4 * Xoshiro.LANES];
        Xoshiro.generateLane(state, 0, words, null, 0, words.length);
        assertThat(new long[] {words[0], words[8], words[16], words[24]})
                .containsExactly(41943041L, 58720359L, 3588806011781223L, 3591011842654386L);
    }
}
