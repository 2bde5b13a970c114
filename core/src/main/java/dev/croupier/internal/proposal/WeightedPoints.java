package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.roots.Roots;
import dev.croupier.internal.statistics.Resampler;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted points that stand for a distribution to be fitted.
 *
 * @param points a column for each coordinate
 * @param weights positive, and summing to 1
 * @param ess (Σw)²/Σw²
 */
public record WeightedPoints(double[][] points, double[] weights, double ess) {
    private static final double NEGLIGIBLE = 1e-12;

    /** The power is sought between e⁻⁴⁰ and 1, to within 4%. */
    private static final double MIN_LOG_POWER = -40;

    private static final int HALVINGS = 10;

    /** The points that carry weight. Some weight must be positive. */
    public static WeightedPoints of(double[][] points, double[] weights) {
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
        return new WeightedPoints(
                Arrays.stream(points).map(column -> gather(column, rows)).toArray(double[][]::new), kept, 1 / squares);
    }

    /**
     * The points, with their weights raised to the largest power up to 1 that leaves the effective size {@code wanted}.
     * A fit to that moves towards the target without collapsing onto its best point.
     */
    public static WeightedPoints tempered(double[][] points, double[] logWeights, double wanted) {
        double[] weights = new double[logWeights.length];
        double largest = Reductions.max(logWeights, weights.length);

        if (ess(logWeights, largest, 1, weights) < wanted) {
            Roots.Bracket logPower = Roots.bisect(
                    log -> ess(logWeights, largest, StrictMath.exp(log), weights) < wanted, MIN_LOG_POWER, 0, HALVINGS);
            ess(logWeights, largest, StrictMath.exp(logPower.low()), weights);
        }
        return of(points, weights);
    }

    private static double ess(double[] logWeights, double largest, double power, double[] weights) {
        int n = weights.length;
        for (int i = 0; i < n; i++) {
            weights[i] = power * (logWeights[i] - largest);
        }
        Columns.exp(weights, 0, weights, n);
        return ess(weights);
    }

    public static double ess(double[] weights) {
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

    public int size() {
        return weights.length;
    }

    public double[] point(int row) {
        return Vectors.row(points, row);
    }

    /** At most {@code most} of the points, snapshot for the same distribution. */
    public WeightedPoints thinned(int most) {
        if (size() <= most) {
            return this;
        }
        int[] chosen = new int[most];
        Resampler.systematic(weights, size(), 0.5, chosen, most);
        double[] counts = new double[size()];
        for (int row : chosen) {
            counts[row]++;
        }
        WeightedPoints thin = of(points, counts);
        return new WeightedPoints(thin.points, thin.weights, Math.min(ess, thin.ess));
    }
}
