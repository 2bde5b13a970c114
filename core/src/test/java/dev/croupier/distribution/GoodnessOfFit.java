package dev.croupier.distribution;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Pearson's test of draws against a distribution, in a hundred equal bins and finer ones into both tails. Each call
 * raises a false alarm with probability {@link #FALSE_ALARM}, so a thousand calls do so once in a thousand runs.
 */
public final class GoodnessOfFit {
    public static final double FALSE_ALARM = 1e-6;

    private static final int BINS = 100;
    private static final double MIN_EXPECTED = 30;

    private GoodnessOfFit() {}

    public static void assertFits(double[] draws, ContinuousDistribution expected) {
        // Bins end where doubles are dense, because draws that round to an end of the support cannot be told apart.
        Support support = expected.getSupport();
        double[] edges = levels().map(expected::quantile)
                .filter(x -> x - support.getLower() > 1e6 * Math.ulp(x) + 1e-300
                        && support.getUpper() - x > 1e6 * Math.ulp(x))
                .sorted()
                .distinct()
                .toArray();
        assertFits(draws, edges, Arrays.stream(edges).map(expected::cdf).toArray(), expected.toString());
    }

    public static void assertFits(long[] draws, DiscreteDistribution expected) {
        long origin = expected.quantile(0.5);
        long[] edges =
                levels().mapToLong(expected::quantile).sorted().distinct().toArray();
        assertFits(
                Arrays.stream(draws).mapToDouble(k -> (double) (k - origin)).toArray(),
                Arrays.stream(edges).mapToDouble(k -> (double) (k - origin)).toArray(),
                Arrays.stream(edges).mapToDouble(expected::cdf).toArray(),
                expected.toString());
    }

    private static DoubleStream levels() {
        DoubleStream tails = DoubleStream.of(3e-5, 1e-4, 3e-4, 1e-3, 3e-3).flatMap(p -> DoubleStream.of(p, 1 - p));
        return DoubleStream.concat(tails, IntStream.range(1, BINS).mapToDouble(i -> (double) i / BINS));
    }

    private static void assertFits(double[] draws, double[] edges, double[] cdf, String name) {
        long[] counts = count(draws, edges);
        double statistic = 0;
        int bins = 0;
        double start = 0;
        long observed = 0;
        for (int k = 0; k < counts.length; k++) {
            double end = k < cdf.length ? cdf[k] : 1;
            double expected = (end - start) * draws.length;
            observed += counts[k];
            if (k == cdf.length || Math.min(expected, (1 - end) * draws.length) >= MIN_EXPECTED) {
                statistic += (observed - expected) * (observed - expected) / expected;
                bins++;
                start = end;
                observed = 0;
            }
        }
        double p = bins > 1 ? RegularizedGamma.Q.value((bins - 1) / 2.0, statistic / 2) : 1;
        assertThat(p)
                .as("p-value of chi-squared %.1f in %d bins against %s", statistic, bins, name)
                .isGreaterThan(FALSE_ALARM);
    }

    private static long[] count(double[] draws, double[] edges) {
        long[] counts = new long[edges.length + 1];
        double[] padded = Arrays.copyOf(edges, 128);
        Arrays.fill(padded, edges.length, padded.length, POSITIVE_INFINITY);
        for (double x : draws) {
            if (!Double.isFinite(x)) {
                throw new AssertionError("drew " + x);
            }
            // A binary search on the sign of a difference: branches on random data are what a million draws cost.
            int bin = 0;
            for (int step = padded.length / 2; step > 0; step /= 2) {
                bin += step & (int) (Double.doubleToRawLongBits(padded[bin + step - 1] - x + 0.0) >> 63);
            }
            counts[bin]++;
        }
        return counts;
    }
}
