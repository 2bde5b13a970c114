package dev.croupier.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However the draws are cut up and merged, the sums are those of the definitions, worked out in two passes. */
class AccumulatorTest {
    private static Accumulator inPieces(double[] logWeights, double[] values, boolean ratio, SplittableRandom random) {
        Accumulator all = new Accumulator(new boolean[] {ratio}, Replicates.NONE);
        Accumulator.Scratch scratch = new Accumulator.Scratch(512);
        int from = 0;
        while (from < values.length) {
            int to = Math.min(values.length, from + 1 + random.nextInt(1 << random.nextInt(10)));
            Accumulator block = new Accumulator(new boolean[] {ratio}, Replicates.NONE);
            block.skipBelow(all.floors());
            block.add(
                    from,
                    to - from,
                    0,
                    Arrays.copyOfRange(logWeights, from, to),
                    new double[][] {Arrays.copyOfRange(values, from, to)},
                    scratch);
            all.merge(block);
            from = to;
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mergedMomentsAreThoseOfTheWholeSample(boolean ratio) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            int n = random.nextInt(20, 3000);
            double shift = random.nextDouble(-2000, 2000);
            double scale = Math.pow(10, random.nextInt(-250, 250));
            double offset = random.nextDouble(-5, 5);
            double[] logs = IntStream.range(0, n)
                    .mapToDouble(i -> random.nextInt(9) == 0 ? Double.NEGATIVE_INFINITY : random.nextGaussian())
                    .toArray();
            double[] h = IntStream.range(0, n)
                    .mapToDouble(i -> offset + random.nextExponential())
                    .toArray();
            double[] w = Arrays.stream(logs).map(Math::exp).toArray();
            double total = ratio ? Arrays.stream(w).sum() : n;
            double mean = IntStream.range(0, n).mapToDouble(i -> w[i] * h[i]).sum() / total;
            double[] z = IntStream.range(0, n)
                    .mapToDouble(i -> w[i] * h[i] - mean * (ratio ? w[i] : 1))
                    .toArray();
            double squares = power(z, 2);

            Accumulator sums = inPieces(
                    Arrays.stream(logs).map(x -> x + shift).toArray(),
                    Arrays.stream(h).map(x -> x * scale).toArray(),
                    ratio,
                    random);
            Moments moments = sums.quantity(0).moments();
            double unit = ratio ? 1 / scale : Math.exp(moments.logScale() - shift - Math.log(scale));
            assertThat(moments.mean() * unit).isCloseTo(mean, within(1e-9));
            assertThat(moments.standardError() * unit)
                    .isCloseTo(Math.sqrt(squares * n / (n - 1)) / total, withinPercentage(1e-7));
            assertThat(moments.skewness()).isCloseTo(power(z, 3) / Math.pow(squares, 1.5), within(1e-9));
            assertThat(moments.concentration()).isCloseTo(power(z, 4) / (squares * squares), within(1e-9));
            assertThat(sums.weights().moments().effectiveCount())
                    .isCloseTo(Math.pow(power(w, 1), 2) / power(w, 2), withinPercentage(1e-7));
        }
    }

    private static double power(double[] x, int exponent) {
        return Arrays.stream(x).map(each -> Math.pow(each, exponent)).sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 100, 10_000})
    void theTailIsTheLargestWeightsHoweverManyTie(int distinct) {
        SplittableRandom random = new SplittableRandom(distinct);
        double[] logs = random.ints(20_000, 0, distinct)
                .mapToDouble(k -> 5.0 * k / distinct)
                .toArray();
        assertKeepsTheLargest(logs, random);
    }

    @Test
    void theTailIsTheLargestWeights() {
        SplittableRandom random = new SplittableRandom(2);
        double[] logs = IntStream.range(0, 50_000)
                .mapToDouble(i -> 3 * random.nextGaussian())
                .toArray();
        assertKeepsTheLargest(logs, random);
    }

    private static void assertKeepsTheLargest(double[] logs, SplittableRandom random) {
        double[] kept = inPieces(logs, new double[logs.length], true, random)
                .weights()
                .upper()
                .sorted();
        Arrays.sort(logs);
        assertThat(kept)
                .containsExactly(Arrays.copyOfRange(logs, logs.length - Tail.LONGEST - 1, logs.length), within(1e-13));
    }

    @Test
    void aHugeWeightOnAZeroValueHidesNothing() {
        Accumulator sums =
                inPieces(new double[] {2000, 0, 0, 0}, new double[] {0, 1, 2, 5}, false, new SplittableRandom(3));
        Moments moments = sums.quantity(0).moments();
        assertThat(moments.mean() * Math.exp(moments.logScale())).isCloseTo(2, within(1e-14));
    }

    @Test
    void countsStayExactPastAnInt() {
        Accumulator sums = inPieces(new double[3], new double[] {1, 2, 6}, false, new SplittableRandom(4));
        for (int doubling = 0; doubling < 33; doubling++) {
            Accumulator copy = new Accumulator(new boolean[1], Replicates.NONE);
            copy.merge(sums);
            sums.merge(copy);
        }
        assertThat(sums.count()).isEqualTo(3L << 33);
        assertThat(sums.quantity(0).moments().standardError())
                .isCloseTo(Math.sqrt(14.0 / 3 / (3L << 33)), withinPercentage(1e-6));
    }
}
