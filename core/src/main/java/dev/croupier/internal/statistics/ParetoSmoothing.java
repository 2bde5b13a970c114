package dev.croupier.internal.statistics;

import dev.croupier.internal.kernel.Search;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Pareto smoothing of importance weights (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). */
public final class ParetoSmoothing {
    private ParetoSmoothing() {}

    /**
     * Replaces the largest log weights by the quantiles of a generalised Pareto distribution fitted to them, none above
     * the largest there was. Returns the fit; if its shape is not finite, nothing has changed.
     */
    public static ParetoFit smooth(double[] logs) {
        double[] positive = new double[logs.length];
        int n = 0;
        for (double log : logs) {
            positive[n] = log;
            n += Double.isFinite(log) ? 1 : 0;
        }
        int length = ParetoFit.tailLength(n);
        if (length >= n) {
            return ParetoFit.NONE;
        }
        Search.select(positive, n, n - length - 1);
        double[] sorted = Arrays.copyOfRange(positive, n - length - 1, n);
        Arrays.sort(sorted);
        ParetoFit fit = ParetoFit.ofLogs(sorted, length);
        if (!Double.isFinite(fit.k())) {
            return fit;
        }
        double cutoff = sorted[length - fit.length()];
        int[] tail = IntStream.range(0, logs.length)
                .filter(i -> logs[i] > cutoff)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> logs[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double threshold = StrictMath.exp(cutoff - fit.logUnit());
        for (int rank = 0; rank < tail.length; rank++) {
            double relative = threshold + fit.quantile((rank + 0.5) / tail.length);
            logs[tail[rank]] = fit.logUnit() + Math.min(0, StrictMath.log(relative));
        }
        return fit;
    }
}
