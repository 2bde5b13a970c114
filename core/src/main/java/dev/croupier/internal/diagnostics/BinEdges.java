package dev.croupier.internal.diagnostics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Equal bins with round edges, after Heckbert (1990). */
final class BinEdges {
    private static final String[] ROUND = {"1", "2", "2.5", "5"};

    /** No single round bin takes in both signs, so the search needs an end. */
    private static final int LARGEST_POWER = 308;

    private BinEdges() {}

    /** The narrowest such bins, {@code most} at most, that cover a range; with whole widths for {@code counts}. */
    static double[] covering(double low, double high, int most, boolean counts) {
        BigDecimal from = BigDecimal.valueOf(low);
        // The last bin holds its upper edge, which would give it one count more than the others.
        BigDecimal to = BigDecimal.valueOf(high).add(counts || low == high ? BigDecimal.ONE : BigDecimal.ZERO);
        BigDecimal range = to.subtract(from);
        int finest = range.precision() - range.scale() - Integer.toString(most).length() - 1;
        for (int power = counts ? Math.max(0, finest) : finest; power <= LARGEST_POWER; power++) {
            for (String digits : ROUND) {
                BigDecimal width = new BigDecimal(digits).scaleByPowerOfTen(power);
                BigDecimal first = from.divide(width, 0, RoundingMode.FLOOR);
                BigDecimal bins = to.divide(width, 0, RoundingMode.CEILING).subtract(first);
                if (bins.doubleValue() <= most && !(counts && width.scale() > 0)) {
                    return distinct(IntStream.rangeClosed(0, bins.intValue())
                            .mapToDouble(k -> first.add(BigDecimal.valueOf(k))
                                    .multiply(width)
                                    .doubleValue())
                            .toArray());
                }
            }
        }
        return distinct(new double[] {low, to.doubleValue()});
    }

    /** Edges that are finer or larger than doubles can hold run together. */
    private static double[] distinct(double[] edges) {
        double[] held = Arrays.stream(edges)
                .map(edge -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, edge)))
                .distinct()
                .toArray();
        return held.length > 1 ? held : new double[] {Math.nextDown(held[0]), held[0]};
    }
}
