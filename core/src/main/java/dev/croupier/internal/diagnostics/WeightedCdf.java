package dev.croupier.internal.diagnostics;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import java.io.Serializable;
import java.util.Arrays;

/** The distribution function of weighted values. */
public final class WeightedCdf implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] sorted;
    private final double[] cumulative;

    public WeightedCdf(double[] values, double[] logWeights) {
        int n = values.length;
        sorted = values.clone();
        Arrays.sort(sorted);
        double[] weights = new double[n];
        Columns.exp(logWeights, Reductions.max(logWeights, n), weights, n);
        cumulative = new double[n];
        for (int i = 0; i < n; i++) {
            // Equal values all find the same place, which is all that a quantile needs.
            cumulative[Arrays.binarySearch(sorted, values[i])] += weights[i];
        }
        for (int i = 1; i < n; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    /** The least value with at least the share {@code p} of the weight at or below it; NaN if there are none. */
    public double quantile(double p) {
        return sorted.length == 0 ? Double.NaN : sorted[indexOf(p)];
    }

    private int indexOf(double p) {
        double wanted = p * cumulative[sorted.length - 1];
        int low = 0;
        int high = sorted.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] >= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** {@link #quantile} as an upper confidence limit: past the last draw there is none. */
    double above(double p) {
        return p >= 1 ? Double.POSITIVE_INFINITY : quantile(p);
    }

    /** A lower confidence limit: the draw before the quantile, since the truth may lie anywhere between the two. */
    double below(double p) {
        int at = p <= 0 ? 0 : indexOf(p);
        return at == 0 ? Double.NEGATIVE_INFINITY : sorted[at - 1];
    }
}
