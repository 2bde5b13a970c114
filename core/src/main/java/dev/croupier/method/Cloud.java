package dev.croupier.method;

import dev.croupier.kernel.Columns;
import dev.croupier.kernel.Reductions;
import dev.croupier.kernel.Vectors;
import dev.croupier.statistics.Resampler;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted points that stand for a distribution to be fitted.
 *
 * @param points a column for each coordinate
 * @param weights positive, and summing to 1
 * @param effectiveSize (Σw)²/Σw²
 */
record Cloud(double[][] points, double[] weights, double effectiveSize) {
    private static final double NEGLIGIBLE = 1e-12;

    /** The points that carry weight. Some weight must be positive. */
    static Cloud of(double[][] points, double[] weights) {
        double total = Reductions.sum(weights, weights.length);
        int[] rows = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > NEGLIGIBLE * total)
                .toArray();
        double[] kept = gather(weights, rows);
        double squares = 0;
        for (int i = 0; i < kept.length; i++) {
            kept[i] /= total;
            squares += kept[i] * kept[i];
        }
        return new Cloud(
                Arrays.stream(points).map(column -> gather(column, rows)).toArray(double[][]::new), kept, 1 / squares);
    }

    /**
     * The points, with their weights raised to the largest power up to 1 that leaves the effective size {@code wanted}.
     * A fit to that moves towards the target without collapsing onto its best point.
     */
    static Cloud tempered(double[][] points, double[] logWeights, double wanted) {
        double[] weights = new double[logWeights.length];
        double largest = Reductions.max(logWeights, weights.length);
        double low = -40;
        double high = 0;
        if (effectiveSize(logWeights, largest, 1, weights) < wanted) {
            for (int step = 0; step < 10; step++) {
                double middle = (low + high) / 2;
                if (effectiveSize(logWeights, largest, StrictMath.exp(middle), weights) < wanted) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            effectiveSize(logWeights, largest, StrictMath.exp(low), weights);
        }
        return of(points, weights);
    }

    private static double effectiveSize(double[] logWeights, double largest, double power, double[] weights) {
        int n = weights.length;
        for (int i = 0; i < n; i++) {
            weights[i] = power * (logWeights[i] - largest);
        }
        Columns.exp(weights, 0, weights, n);
        return effectiveSize(weights);
    }

    static double effectiveSize(double[] weights) {
        double sum = Reductions.sum(weights, weights.length);
        double squares = Reductions.dot(weights, weights, weights.length);
        return squares > 0 ? sum * sum / squares : 0;
    }

    private static double[] gather(double[] column, int[] rows) {
        double[] out = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            out[i] = column[rows[i]];
        }
        return out;
    }

    int size() {
        return weights.length;
    }

    double[] point(int row) {
        return Vectors.row(points, row);
    }

    /** At most {@code most} of the points, standing for the same distribution. */
    Cloud thinned(int most) {
        if (size() <= most) {
            return this;
        }
        int[] chosen = new int[most];
        Resampler.systematic(weights, size(), 0.5, chosen, most);
        double[] counts = new double[size()];
        for (int row : chosen) {
            counts[row]++;
        }
        Cloud thin = of(points, counts);
        return new Cloud(thin.points, thin.weights, Math.min(effectiveSize, thin.effectiveSize));
    }
}
