package dev.croupier.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingSchemesTest {
    private static int[] choose(String scheme, double[] weights, int n, RandomStream random) {
        int[] chosen = new int[n];
        switch (scheme) {
            case "systematic" -> Resampler.systematic(weights, weights.length, random.nextUniform(), chosen, n);
            case "stratified" -> Resampler.stratified(weights, weights.length, random, new double[n], chosen, n);
            default -> Resampler.multinomial(weights, weights.length, random, new double[n], chosen, n);
        }
        return chosen;
    }

    @ParameterizedTest
    @ValueSource(strings = {"systematic", "stratified", "multinomial"})
    void weightsThatSumToJustUnderOneNeverRunOffTheEnd(String scheme) {
        double[] weights = {0, 0.1, 0.1, 0.1, 0.1, 0.1, 0, 0.1, 0.1, 0.1, 0.1, 0.1 - 1e-15, 0};
        for (long bits : new long[] {0, -1}) {
            RandomGenerator stuck = () -> bits;
            for (int n = 1; n < 40; n++) {
                int[] chosen = choose(scheme, weights, n, RandomStream.from(stuck));
                assertThat(chosen).isSorted().doesNotContain(0, 6, 12, 13);
            }
        }
    }

    /** Twelve comparisons at five multinomial standard errors: a false alarm in under 1e-5 of seeds. */
    @ParameterizedTest
    @ValueSource(strings = {"systematic", "stratified", "multinomial"})
    void eachIndexIsChosenAsOftenAsItsWeightAsks(String scheme) {
        double[] weights = {0.5, 0, 3.25, 1, 5.25};
        double[] counts = new double[weights.length];
        RandomStream random = RandomStream.of(1);
        for (int round = 0; round < 20_000; round++) {
            for (int index : choose(scheme, weights, 3, random)) {
                counts[index]++;
            }
        }
        for (int i = 0; i < weights.length; i++) {
            double p = weights[i] / 10;
            assertThat(counts[i]).isCloseTo(60_000 * p, within(5 * Math.sqrt(60_000 * p * (1 - p))));
        }
    }

    @Test
    void systematicCountsAreWithinOneOfTheirMeansOnAnyScale() {
        RandomStream random = RandomStream.of(2);
        for (int round = 0; round < 300; round++) {
            double unit = new double[] {1e-315, 1, 1e300}[round % 3];
            double[] weights =
                    random.doubles(1 + random.nextInt(30)).map(u -> u * unit).toArray();
            int n = random.nextInt(100);
            int[] chosen = choose("systematic", weights, n, random);
            double total = Arrays.stream(weights).sum();
            double[] counts = new double[weights.length];
            Arrays.stream(chosen).forEach(index -> counts[index]++);
            for (int i = 0; i < weights.length; i++) {
                assertThat(counts[i]).isCloseTo(n * (weights[i] / total), within(1.0));
            }
        }
    }
}
