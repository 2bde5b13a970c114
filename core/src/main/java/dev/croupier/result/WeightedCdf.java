package dev.croupier.result;

import dev.croupier.kernel.Columns;
import dev.croupier.kernel.Reductions;
import java.io.Serializable;
import java.util.Arrays;

/** The distribution function of weighted values. */
final class WeightedCdf implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] sorted;
    private final double[] cumulative;

    WeightedCdf(double[] values, double[] logWeights) {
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
    double quantile(double p) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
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
        return sorted[low];
    }

    /** {@link #quantile} as a confidence limit: past the draws on either side, they set none. */
    double bound(double p) {
        return p <= 0 ? Double.NEGATIVE_INFINITY : p >= 1 ? Double.POSITIVE_INFINITY : quantile(p);
    }
}
