package dev.croupier.internal.report;

import dev.croupier.internal.Check;
import dev.croupier.internal.diagnostics.Marginal;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.WeightedCdf;
import dev.croupier.result.Summary;
import dev.croupier.result.WeightedDraws;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points on a quantity's distribution function, from the kept draws, each with its 95% interval. */
public final class Cumulative {
    /** The curve runs between these quantiles, so that far outliers do not flatten it. */
    private static final double TAIL = 0.001;

    /** Points are spaced evenly in probability, and as many again evenly in value. */
    private static final int STEPS = 40;

    private final double[] values;
    private final RawEstimate[] shares;

    public Cumulative(Summary summary, String name) {
        WeightedDraws draws = summary.getDraws();
        double[] x = draws.get(name);
        Check.that(draws.getWeights().getEffectiveSampleSize() > 0, "the summary", "hold draws with weight", "without");
        WeightedCdf cdf = new WeightedCdf(x, draws.getWeights().getLogs());
        double low = cdf.quantile(TAIL);
        double high = cdf.quantile(1 - TAIL);
        double[] sorted = Arrays.stream(x).sorted().toArray();
        values = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> (double) k / STEPS)
                .flatMap(t -> DoubleStream.of(
                        cdf.quantile(TAIL + t * (1 - 2 * TAIL)), drawNear(sorted, low * (1 - t) + high * t)))
                // At an atom the curve jumps, so it needs a point just before.
                .flatMap(at -> isRepeated(sorted, at) ? DoubleStream.of(Math.nextDown(at), at) : DoubleStream.of(at))
                .sorted()
                .distinct()
                .toArray();
        Marginal marginal = summary.marginal(name);
        shares = Arrays.stream(values).mapToObj(marginal::cdf).toArray(RawEstimate[]::new);
    }

    private static double drawNear(double[] sorted, double x) {
        int at = Arrays.binarySearch(sorted, x);
        return sorted[at >= 0 ? at : Math.max(0, -at - 2)];
    }

    private static boolean isRepeated(double[] sorted, double x) {
        int at = Arrays.binarySearch(sorted, x);
        return at >= 0 && ((at > 0 && sorted[at - 1] == x) || (at + 1 < sorted.length && sorted[at + 1] == x));
    }

    public double[] getValues() {
        return values.clone();
    }

    public double[] getShares() {
        return Arrays.stream(shares).mapToDouble(RawEstimate::value).toArray();
    }

    public double[] getLower() {
        return limits(0);
    }

    public double[] getUpper() {
        return limits(1);
    }

    private double[] limits(int side) {
        return Arrays.stream(shares)
                .mapToDouble(share -> share.bar().limits(0.05)[side])
                .toArray();
    }
}
