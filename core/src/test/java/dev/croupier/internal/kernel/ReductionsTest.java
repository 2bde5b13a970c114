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
        forColumns(x -> assertEquals(sumInLanes(x), Reductions.sum(padded(x), x.length)));
    }

    @Test
    void aSurveyHasTheSumAndRange() {
        ColumnSurvey survey = new ColumnSurvey();
        forColumns(x -> {
            survey.survey(padded(x), x.length);
            double sum = sumInWideLanes(x);
            double least = Arrays.stream(x).min().orElse(Double.POSITIVE_INFINITY) + 0.0;
            assertArrayEquals(
                    Double.isNaN(sum) ? new double[] {sum, sum, sum} : new double[] {sum, least, largest(x)},
                    new double[] {survey.sum(), survey.least(), survey.most()});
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
    void aSurveyFindsEveryEntryBeyondAThreshold() {
        ColumnSurvey survey = new ColumnSurvey();
        forColumns(x -> {
            double[] sorted = Arrays.stream(x).sorted().toArray();
            double threshold = x.length == 0 ? 0 : sorted[random.nextInt(x.length)];
            double[] out = new double[x.length];
            survey.survey(padded(x), x.length);
            for (double sign : new double[] {1, -1}) {
                int found = survey.beyond(sign, sign * threshold, out);
                assertArrayEquals(
                        Arrays.stream(x)
                                .map(v -> sign * v)
                                .filter(v -> v > sign * threshold)
                                .sorted()
                                .toArray(),
                        Arrays.stream(out, 0, found).sorted().toArray());
            }
        });
    }

    /** Small integers make every product and sum exact. */
    @Test
    void momentsAreTheStatedSums() {
        int[][] powers = {{1, 0}, {2, 0}, {3, 0}, {4, 0}, {1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 3}, {3, 1}};
        for (int n = 0; n < 5000; n += 1 + n / 8) {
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

    @Test
    void bothFormsGiveTheSameBits() {
        for (int n = 200; n < 5000; n += 1 + n / 8) {
            double[] y = random.doubles(n, -3, 5).toArray();
            double[] w = random.doubles(n).toArray();
            assertArrayEquals(everything(y, w, false), everything(y, w, true));
        }
    }

    private static double[][] everything(double[] y, double[] w, boolean vectors) {
        VectorGate.force(vectors);
        double[][] out = new double[3][10];
        Reductions.residualSums(y, w, 0.3, 0.5, y.length, out[0]);
        Reductions.powerSums(y, 0.3, 0.5, y.length, out[1]);
        ColumnSurvey survey = new ColumnSurvey();
        survey.survey(y, y.length);
        out[2] = new double[] {survey.sum(), survey.least(), survey.most(), Reductions.max(y, y.length)};
        return out;
    }

    private void forColumns(Consumer<double[]> check) {
        for (int trial = 0; trial < 2000; trial++) {
            double[] column = Samples.column(random);
            // Now and then a column long enough for the wide lanes, with the odd values anywhere in it.
            double[] x = trial % 10 == 0
                    ? random.doubles(column.length + random.nextInt(200, 5000), -1, 1)
                            .toArray()
                    : column;
            System.arraycopy(column, 0, x, random.nextInt(x.length - column.length + 1), column.length);
            for (boolean vectors : new boolean[] {false, true}) {
                VectorGate.force(vectors);
                check.accept(x);
            }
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

    private static double sumInWideLanes(double[] x) {
        int whole = x.length < 256 ? 0 : x.length / 32 * 32;
        double[] lanes = new double[32];
        for (int i = 0; i < whole; i++) {
            lanes[i % 32] += x[i];
        }
        double total = IntStream.range(0, 8)
                .mapToDouble(j -> (lanes[j] + lanes[j + 8]) + (lanes[j + 16] + lanes[j + 24]))
                .reduce(0, Double::sum);
        return Arrays.stream(x, whole, x.length).reduce(total, Double::sum);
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
