package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Ellipsoid;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/**
 * One component's weighted mean and covariance, in its own standard coordinates. With few effective points the mean is
 * shrunk towards 0 (James and Stein, 1961), and the covariance towards a multiple of the identity (Ledoit and Wolf,
 * 2004), each by the share of its departure that noise explains.
 */
public final class ShrinkageCovariance {
    /** With this many points for each parameter, noise is too small to be worth shrinking. */
    private static final int PLENTY = 20;

    private final double[] sums;
    /** The lower triangle; or, if coordinates are fitted one by one, rows of the diagonal entry alone. */
    private final double[][] products;

    private double weight;
    private double weightSquares;
    private double tailWeight;
    private double pull;

    ShrinkageCovariance(int dimension, boolean full) {
        sums = new double[dimension];
        products = new double[dimension][];
        Arrays.setAll(products, i -> new double[full ? i + 1 : 1]);
    }

    /** How many numbers describe a component. */
    public static double parameters(int dimension, boolean full) {
        return 2 + dimension + (full ? dimension * (dimension + 1) / 2.0 : dimension);
    }

    /** Whether so few points say where a component is, but not what shape. */
    static boolean hasTooFewPoints(double size, int dimension) {
        return size < 2 * (Math.min(dimension, 10) + 2);
    }

    void add(double[][] y, double[] weights, double inTail, double[] pulls, double[] pulled, int n) {
        weight += Reductions.sum(weights, n);
        weightSquares += Reductions.dot(weights, weights, n);
        tailWeight += inTail;
        pull += Reductions.sum(pulls, n);
        for (int i = 0; i < sums.length; i++) {
            Columns.multiply(pulls, y[i], pulled, n);
            sums[i] += Reductions.sum(pulled, n);
            int first = i + 1 - products[i].length;
            for (int j = first; j <= i; j++) {
                products[i][j - first] += Reductions.dot(pulled, y[j], n);
            }
        }
    }

    double weight() {
        return weight;
    }

    double tailShare() {
        return tailWeight / weight;
    }

    double ess() {
        return weightSquares > 0 ? weight * weight / weightSquares : 0;
    }

    /**
     * The fitted ellipsoid, given {@code size} effective points. With few of them, only as much of the change is kept
     * as stands out from their noise , and the scatter leans on a multiple of the identity.
     */
    Ellipsoid fit(double size) {
        int d = sums.length;
        boolean full = d > 1 && products[d - 1].length > 1;
        boolean scarce = size < PLENTY * parameters(d, full);
        double[] mean = Arrays.stream(sums).map(sum -> sum / pull).toArray();
        double[][] scatter = new double[d][];
        double level = 0;
        for (int i = 0; i < d; i++) {
            scatter[i] = new double[products[i].length];
            int first = i + 1 - scatter[i].length;
            for (int j = first; j <= i; j++) {
                scatter[i][j - first] = (products[i][j - first] - pull * mean[i] * mean[j]) / weight;
            }
            level += scatter[i][i - first] / d;
        }
        // A few imaginary points at the old shape keep one or two real ones from collapsing it.
        double trust = (size - 1) / (size + 2);
        // Step after step would close in on a handful of points, and hide them from the estimate of the variance.
        boolean handful = hasTooFewPoints(size, d);
        double kept =
                handful ? 0 : Math.min(trust, size / (size + d)) * (scarce ? aboveNoise(scatter, level, size) : 1);
        double newLevel = trust * Math.max(0, level) * size / Math.max(1, size - 1) + 1 - trust;
        newLevel = handful ? Math.max(1, newLevel) : newLevel;
        for (double[] row : scatter) {
            row[row.length - 1] -= level;
            Arrays.setAll(row, j -> kept * row[j]);
            row[row.length - 1] += newLevel;
        }
        double moved = Arrays.stream(mean).map(x -> x * x).sum();
        double step = scarce && moved > 0 ? Math.max(0, 1 - Math.max(0, d - 2) * newLevel / size / moved) : 1;
        Arrays.setAll(mean, i -> step * mean[i]);
        return Double.isFinite(newLevel + moved) ? ellipsoid(mean, scatter, full) : Ellipsoid.ball(d, 1);
    }

    /** The share of the scatter's departure from {@code level}·I that is more than noise. */
    private static double aboveNoise(double[][] scatter, double level, double size) {
        double seen = 0;
        double noise = 0;
        for (double[] row : scatter) {
            for (int j = 0; j < row.length; j++) {
                double departure = j == row.length - 1 ? row[j] - level : Math.sqrt(2) * row[j];
                seen += departure * departure;
                noise += 2 * level * level / size;
            }
        }
        return seen > noise ? 1 - noise / seen : 0;
    }

    private static Ellipsoid ellipsoid(double[] mean, double[][] scatter, boolean full) {
        int d = mean.length;
        if (full) {
            double[][] matrix = new double[d][d];
            for (int i = 0; i < d; i++) {
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] = scatter[i][j];
                    matrix[j][i] = scatter[i][j];
                }
            }
            try {
                double[][] root = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0)
                        .getL()
                        .getData();
                Arrays.setAll(root, i -> Arrays.copyOf(root[i], i + 1));
                return new Ellipsoid(mean, root);
            } catch (NonPositiveDefiniteMatrixException rounding) {
                return ellipsoid(mean, scatter, false);
            }
        }
        return Ellipsoid.upright(
                mean,
                Arrays.stream(scatter)
                        .mapToDouble(row -> Math.sqrt(Math.max(1e-12, row[row.length - 1])))
                        .toArray());
    }
}
