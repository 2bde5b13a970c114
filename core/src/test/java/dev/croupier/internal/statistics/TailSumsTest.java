package dev.croupier.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.TailAnalysis;
import dev.croupier.internal.diagnostics.WeightedCdf;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The cells against the same draws kept whole. */
class TailSumsTest {
    private static final int BLOCK = 256;
    private static final int DRAWS = 50 * BLOCK;

    private static TailSums sums(TailMeasure measure, double[] x, double[] logWeights) {
        TailSums all = new TailSums(measure, true, Replicates.NONE);
        TailSums.Scratch scratch = new TailSums.Scratch(BLOCK);
        for (int from = 0; from < x.length; from += BLOCK) {
            TailSums block = all.emptyCopy();
            double[] logs = logWeights == null ? null : Arrays.copyOfRange(logWeights, from, from + BLOCK);
            block.add(from, BLOCK, 0, logs, Arrays.copyOfRange(x, from, from + BLOCK), scratch);
            all.merge(block);
        }
        return all;
    }

    private static RawEstimate estimate(TailMeasure measure, double[] x, double[] logWeights) {
        TailAnalysis analysis = new TailAnalysis(sums(measure, x, logWeights), true, false);
        return analysis.measure(analysis.mean());
    }

    private static double[] normals(long seed, int n) {
        RandomStream random = RandomStream.of(seed);
        return IntStream.range(0, n).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    @Test
    void theGridCostsASmallPartOfTheError() {
        for (int seed = 0; seed < 20; seed++) {
            double p = 0.01 + 0.98 * seed / 19;
            double[] x = normals(seed, DRAWS);
            double[] logs =
                    Arrays.stream(normals(100 + seed, DRAWS)).map(z -> z / 2).toArray();
            double exact = new WeightedCdf(x, logs).quantile(p);
            double excess = IntStream.range(0, DRAWS)
                            .mapToDouble(i -> Math.exp(logs[i]) * Math.max(0, x[i] - exact))
                            .sum()
                    / Arrays.stream(logs).map(Math::exp).sum();
            RawEstimate quantile = estimate(new TailMeasure(p, false), x, logs);
            RawEstimate shortfall = estimate(new TailMeasure(p, true), x, logs);
            assertThat(quantile.value()).isCloseTo(exact, within(quantile.standardError() / 4));
            assertThat(shortfall.value()).isCloseTo(exact + excess / (1 - p), within(shortfall.standardError() / 100));
        }
    }

    @Test
    void whereTheCurveIsFlatTheQuantileIsTheLeastValue() {
        double[] x = IntStream.range(0, DRAWS).mapToDouble(i -> i % 10).toArray();
        for (int k = 1; k < 10; k++) {
            assertThat(estimate(new TailMeasure(k / 10.0, false), x, null).value())
                    .isEqualTo(k - 1);
        }
    }

    @Test
    void aQuantileThatLeavesItsGridIsStillInItsInterval() {
        // The draws jump, as no run's would, just after a grid has been laid.
        double[] x = normals(1, DRAWS);
        for (int i = 8192; i < DRAWS; i++) {
            x[i] = 100 + Math.exp(x[i]);
        }
        double exact = new WeightedCdf(x, new double[DRAWS]).quantile(0.9);
        double[] limits = estimate(new TailMeasure(0.9, false), x, null).bar().limits(0.05);
        assertThat(exact).isBetween(limits[0], limits[1]);
        double[] sorted = Arrays.stream(x).sorted().toArray();
        limits = estimate(new TailMeasure(0.9, true), x, null).bar().limits(0.05);
        assertThat(Arrays.stream(sorted, DRAWS / 10 * 9, DRAWS).average().orElseThrow())
                .isBetween(limits[0], limits[1]);
    }

    @Test
    void memoryGrowsOnlyWithTheDoublings() {
        int[] sizes = IntStream.of(1 << 15, 1 << 18)
                .map(n -> {
                    Writer out = new Writer();
                    sums(new TailMeasure(0.5, false), normals(1, n), null).write(out);
                    return out.toBytes().length;
                })
                .toArray();
        assertThat(sizes[1] - sizes[0]).isLessThan(3 * 11_000);
    }
}
