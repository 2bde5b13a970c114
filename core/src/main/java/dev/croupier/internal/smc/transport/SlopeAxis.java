package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Axes that lead with the direction along which the log density changes between states. Where one coordinate sets the
 * scale of many, as in a funnel, the log density is nearly linear in it, so a regression finds it. Our own heuristic.
 */
final class SlopeAxis {
    /** The share of the log density's variance that the direction must explain. */
    private static final double MIN_EXPLAINED = 0.5;

    private static final int WHITENING_STEPS = 4;

    private SlopeAxis() {}

    /** For centred columns; null if there is no such direction. */
    static Basis find(double[][] columns, double[] logDensities) {
        int d = columns.length;
        int n = logDensities.length;
        double[][] rows = new double[d][];
        Arrays.setAll(rows, j -> Vectors.axis(d, j));
        double[][] y = Basis.product(rows, columns);
        IndependentComponents.normalise(y, rows, true);
        double mean = ChainSample.mean(logDensities);
        double[] centred = Arrays.stream(logDensities).map(log -> log - mean).toArray();
        double[] slope = new double[d];
        Arrays.setAll(slope, j -> Reductions.dot(y[j], centred, n) / n);
        if (!(Vectors.dot(slope, slope) > MIN_EXPLAINED * Reductions.dot(centred, centred, n) / n)) {
            return null;
        }
        // A Householder reflection, whose first row is the slope's direction.
        double[] v = Vectors.unit(slope);
        v[0] += Math.copySign(1, v[0]);
        double[] normal = Vectors.unit(v);
        double[][] reflection = new double[d][];
        for (int j = 0; j < d; j++) {
            reflection[j] = Vectors.axis(d, j);
            Basis.addMultiple(reflection[j], -2 * normal[j], normal);
        }
        double[][] axes = Basis.product(reflection, rows);
        for (int step = 0; step < WHITENING_STEPS; step++) {
            whitenRobustly(Arrays.copyOfRange(axes, 1, d), columns, axes);
        }
        return Basis.of(axes);
    }

    /**
     * The few widest states decide a covariance, so the other axes are whitened again with each state's length evened
     * out, as in Tyler's (1987) estimate of shape.
     */
    private static void whitenRobustly(double[][] others, double[][] columns, double[][] axes) {
        double[][] y = Basis.product(others, columns);
        double[] factors = new double[y[0].length];
        for (double[] column : y) {
            Arrays.setAll(factors, i -> factors[i] + column[i] * column[i] / y.length);
        }
        double median = Arrays.stream(factors).sorted().toArray()[factors.length / 2];
        Arrays.setAll(factors, i -> Math.sqrt(median / (median + factors[i])));
        for (double[] column : y) {
            Columns.multiply(column, factors, column, column.length);
        }
        IndependentComponents.normalise(y, others, true);
        System.arraycopy(others, 0, axes, 1, others.length);
    }
}
