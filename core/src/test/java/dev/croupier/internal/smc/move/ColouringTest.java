package dev.croupier.internal.smc.move;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColouringTest {
    @Test
    void everyCoordinateHasAColourWithWhichItSharesNoTermAndOneArray() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            int d = random.nextInt(1, 30);
            int[] variables = random.ints(d, 0, 3).toArray();
            int[][] terms = new int[d][];
            Arrays.setAll(
                    terms,
                    j -> random.ints(random.nextInt(4), 0, 2 * d)
                            .distinct()
                            .sorted()
                            .toArray());
            int[][] cycle = new Colouring(new Structure(terms, new int[d]), variables, null).cycle;
            assertThat(Arrays.stream(cycle).flatMapToInt(Arrays::stream).distinct())
                    .hasSize(d);
            for (int[] colour : cycle) {
                assertThat(Arrays.stream(colour).flatMap(j -> Arrays.stream(terms[j])))
                        .doesNotHaveDuplicates();
                assertThat(Arrays.stream(colour).map(j -> variables[j]).distinct())
                        .hasSize(1);
                assertThat(colour.length == 1 || Arrays.stream(colour).allMatch(j -> terms[j].length > 0))
                        .isTrue();
            }
        }
    }

    @Test
    void aChainTakesTwoColours() {
        int[][] terms =
                IntStream.range(0, 4).mapToObj(j -> new int[] {j, j + 1}).toArray(int[][]::new);
        assertThat(new Colouring(new Structure(terms, new int[4]), new int[4], null).cycle)
                .isDeepEqualTo(new int[][] {{0, 2}, {1, 3}});
    }
}
