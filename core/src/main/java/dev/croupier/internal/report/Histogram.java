package dev.croupier.internal.report;

import dev.croupier.internal.Check;
import dev.croupier.internal.diagnostics.WeightedCdf;
import dev.croupier.result.Weights;
import java.util.Arrays;

/** Weighted values in equal bins, for plots. Far outliers are left out, so that they cannot flatten the rest. */
public final class Histogram {
    private static final int MAX_BINS = 80;
    private static final double TAIL = 5e-4;

    private final double lower;
    private final double width;
    private final boolean whole;
    private final double[] densities;
    private final double outside;

    /** Bins the values. If all are whole numbers, each bin holds as many of those as the others. */
    public Histogram(double[] values, Weights weights) {
        Check.that(values.length > 0, "draws", "hold a value", "empty");
        Check.allFinite("draws", values);
        double[] shares = weights.getNormalised();
        double[] range = range(new WeightedCdf(values, weights.getLogs()));
        double span = Check.finite("the range of the draws", range[1] - range[0]);
        double size = Math.max(Math.abs(range[0]), Math.abs(range[1]));
        whole = size < 1e15 && Arrays.stream(values).allMatch(x -> x == Math.rint(x));
        int bins = (int) Math.max(5, Math.min(MAX_BINS, 2.5 * Math.cbrt(weights.getEffectiveSampleSize())));
        if (whole) {
            width = span < MAX_BINS ? 1 : Math.ceil((span + 1) / bins);
            lower = range[0] - 0.5;
            bins = (int) Math.ceil((span + 1) / width);
        } else if (span > 1e-13 * size) {
            width = span / bins;
            lower = range[0];
        } else {
            width = size > 0 ? size / 100 : 1;
            lower = range[0] - width / 2;
            bins = 1;
        }
        densities = new double[bins];
        double top = Math.max(range[1], lower + bins * width);
        double missed = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] >= lower && values[i] <= top) {
                densities[Math.min(bins - 1, (int) ((values[i] - lower) / width))] += shares[i] / width;
            } else {
                missed += shares[i];
            }
        }
        outside = missed;
    }

    private static double[] range(WeightedCdf cdf) {
        double low = cdf.quantile(TAIL);
        double high = cdf.quantile(1 - TAIL);
        double reach = 1.5 * (cdf.quantile(0.95) - cdf.quantile(0.05));
        if (reach > 0) {
            low = Math.max(low, cdf.quantile(0.05) - reach);
            high = Math.min(high, cdf.quantile(0.95) + reach);
        }
        // A hard edge is worth showing where it is.
        double near = (high - low) / 20;
        double least = cdf.quantile(0);
        double most = cdf.quantile(1);
        return new double[] {low - least <= near ? least : low, most - high <= near ? most : high};
    }

    /** The bins' edges, one more than there are bins. */
    public double[] getEdges() {
        double[] edges = new double[densities.length + 1];
        Arrays.setAll(edges, i -> lower + i * width);
        return edges;
    }

    /** Each bin's share of the weight, over its width. */
    public double[] getDensities() {
        return densities.clone();
    }

    /** The share of the weight that is in no bin. */
    public double getOutside() {
        return outside;
    }

    /** Whether every value is a whole number. */
    public boolean isWhole() {
        return whole;
    }
}
