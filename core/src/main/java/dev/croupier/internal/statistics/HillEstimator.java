package dev.croupier.internal.statistics;

import java.util.Arrays;

/** Hill's (1975) estimate of a tail's shape: the mean of the m largest logs, less the next largest. */
public final class HillEstimator {
    private HillEstimator() {}

    /**
     * The estimate from the last {@code m} of some ascending logs. They are summed as offsets from {@code origin},
     * which affects only the rounding.
     */
    public static double of(double[] logs, int m, double origin) {
        int n = logs.length;
        return Arrays.stream(logs, n - m, n).map(x -> x - origin).average().orElseThrow() - (logs[n - m - 1] - origin);
    }
}
