package dev.croupier.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ForcedVectors.class)
class ReductionsTest {
    private final SplittableRandom random = new SplittableRandom(3);

    @Test
    void maxIsTheLargestOrNaN() {
        forColumns(x -> assertEquals(largest(x), Reductions.max(padded(x), x.length)));
    }

    @Test
    void sumsFollowTheStatedOrder() {
        forColumns(x -> {
            double sum = sumInLanes(x);
            double least = Arrays.stream(x).min().orElse(Double.POSITIVE_INFINITY) + 0.0;
            double[] out = new double[3];
            Reductions.sumAndRange(padded(x), x.length, out);
            assertEquals(sum, Reductions.sum(padded(x), x.length));
            assertArrayEquals(
                    Double.isNaN(sum) ? new double[] {sum, sum, sum} : new double[] {sum, least, largest(x)}, out);
        });
    }

    @Test
    void aDotProductIsTheSumOfTheProducts() {
        forColumns(x -> {
            double[] y = random.doubles(x.length, -1, 1).toArray();
            double[] products =
                    IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).toArray();
            assertEquals(sumInLanes(products), Reductions.dot(padded(x), padded(y), x.length));
        });
    }

    @Test
    void filtersKeepOrderAndDropNaN() {
        forColumns(x -> {
            double[] sorted = Arrays.stream(x).sorted().toArray();
            double threshold = x.length == 0 ? 0 : sorted[random.nextInt(x.length)];
            double[] out = new double[x.length];
            int above = Reductions.above(x, threshold, x.length, out);
            assertArrayEquals(Arrays.stream(x).filter(v -> v > threshold).toArray(), Arrays.copyOf(out, above));
            int below = Reductions.below(x, threshold, x.length, out);
            assertArrayEquals(Arrays.stream(x).filter(v -> v < threshold).toArray(), Arrays.copyOf(out, below));
        });
    }

    /** Small integers make every product and sum exact. */
    @Test
    void momentsAreTheStatedSums() {
        int[][] powers = {{1, 0}, {1, 1}, {1, 2}, {1, 3}, {2, 0}, {2, 1}, {2, 2}, {3, 0}, {3, 1}, {4, 0}};
        for (int n = 0; n < 100; n++) {
            double[] y = random.ints(n, -20, 20).asDoubleStream().toArray();
            double[] w = random.ints(n, 0, 20).asDoubleStream().toArray();
            double[] ones = new double[n];
            Arrays.fill(ones, 1);
            double[] out = random.doubles(powers.length).toArray();
            Reductions.residualSums(padded(y), padded(w), 3, 0.5, n, out);
            for (int j = 0; j < powers.length; j++) {
                assertEquals(moment(y, w, powers[j][0], powers[j][1]), out[j]);
            }
            Reductions.powerSums(padded(y), 3, 0.5, n, out);
            for (int j = 0; j < 4; j++) {
                assertEquals(moment(y, ones, j + 1, 0), out[j]);
            }
        }
    }

    private void forColumns(Consumer<double[]> check) {
        for (int trial = 0; trial < 2000; trial++) {
            check.accept(Samples.column(random));
        }
    }

    private static double moment(double[] y, double[] w, int powerOfZ, int powerOfW) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> Math.pow((y[i] - 3 * w[i]) * 0.5, powerOfZ) * Math.pow(w[i], powerOfW))
                .sum();
    }

    private static double largest(double[] x) {
        return Arrays.stream(x).max().orElse(Double.NEGATIVE_INFINITY) + 0.0;
    }

    /** With entries beyond the end that would spoil any result. */
    private static double[] padded(double[] x) {
        double[] longer = Arrays.copyOf(x, x.length + 9);
        Arrays.fill(longer, x.length, longer.length, Double.NaN);
        return longer;
    }

    private static double sumInLanes(double[] x) {
        int whole = x.length / 8 * 8;
        double[] terms = new double[8 + x.length - whole];
        for (int i = 0; i < x.length; i++) {
            terms[i < whole ? i % 8 : 8 + i - whole] += x[i];
        }
        return Arrays.stream(terms).reduce(0, Double::sum);
    }
}
