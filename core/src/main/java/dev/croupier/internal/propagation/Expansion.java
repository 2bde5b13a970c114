package dev.croupier.internal.propagation;

import dev.croupier.internal.statistics.ErrorBar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An estimate's error as a linear combination of those of primary estimates, and of what the linear terms leave out of
 * each curved function on the way. Neither map is changed once it is here, and their order fixes the rounding.
 *
 * @param remainders bars about 0
 */
public record Expansion(Map<Primary, Double> gradient, Map<ErrorBar, Double> remainders) {
    /** A primary estimate's own. */
    public static Expansion of(Primary primary) {
        return new Expansion(Map.of(primary, 1.0), Map.of());
    }

    /** That of Σ slopes[i]·parts[i]. */
    static Expansion sum(List<Expansion> parts, double[] slopes) {
        Map<Primary, Double> gradient = new LinkedHashMap<>();
        Map<ErrorBar, Double> remainders = new LinkedHashMap<>();
        for (int i = 0; i < slopes.length; i++) {
            double slope = slopes[i];
            parts.get(i).gradient.forEach((key, each) -> gradient.merge(key, slope * each, Double::sum));
            parts.get(i).remainders.forEach((key, each) -> remainders.merge(key, slope * each, Double::sum));
        }
        gradient.values().removeIf(slope -> slope == 0);
        remainders.values().removeIf(slope -> slope == 0);
        return new Expansion(gradient, remainders);
    }

    /** The same, with one remainder in place of these. */
    Expansion withRemainder(ErrorBar remainder) {
        return new Expansion(gradient, Map.of(remainder, 1.0));
    }

    /** Adds the remainders to the distances down to the lower limit and up to the upper. */
    double[] widen(double[] reach, double miss) {
        remainders.forEach((remainder, slope) -> {
            double[] limits = remainder.limits(miss);
            reach[0] -= slope * limits[slope > 0 ? 0 : 1];
            reach[1] += slope * limits[slope > 0 ? 1 : 0];
        });
        return reach;
    }
}
