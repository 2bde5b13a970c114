package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.multivariate.Correlations;
import dev.croupier.internal.special.BetaTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * Lewandowski, Kurowicka and Joe's (2009) distribution of correlation matrices, with density proportional to
 * det(R)^(eta − 1). A point is the entries below the diagonal, row by row: (1, 0), (2, 0), (2, 1) and so on.
 *
 * <p>Draws are by their C-vine method: the partial correlations are independent, and those of column j are beta(b, b)
 * on (−1, 1), with b = eta + (size − 2 − j) / 2.
 */
public final class Lkj implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SIZE = 256;
    /** Beyond this the density's constant cancels too much. */
    private static final double EXTREME = 1e6;
    /** Draws shrink by this share towards the identity, so that they are positive definite after rounding too. */
    private static final double SHRINKAGE = 1e-12;

    private final int size;
    private final double eta;
    private final BetaTail[] partials;
    private final double logConstant;

    private Lkj(int size, double eta) {
        this.size = size;
        this.eta = eta;
        this.partials = new BetaTail[size - 1];
        double sum = 0;
        for (int j = 0; j < partials.length; j++) {
            partials[j] = new BetaTail(shape(j), shape(j));
            sum += (size - 1 - j) * ((2 * shape(j) - 1) * Numerics.LOG_2 + partials[j].logBeta());
        }
        this.logConstant = sum;
    }

    /** For matrices of 2 to 256 rows. An eta of 1 is uniform over them, and a larger one favours weak correlations. */
    public static Lkj of(int size, double eta) {
        Check.that(eta >= 1 / EXTREME && eta <= EXTREME, "eta", "be from 1e-6 to 1e6", eta);
        return new Lkj(Check.between("size", size, 2, MAX_SIZE), eta);
    }

    /** The whole matrix that a point stands for. */
    public static double[][] matrix(double[] correlations) {
        int entries = Check.notNull("correlations", correlations).length;
        int rows = (int) Math.ceil(Math.sqrt(2.0 * entries + 1));
        Check.that(Correlations.start(rows) == entries, "correlations", "have n(n - 1)/2 entries for some n", entries);
        double[][] matrix = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                matrix[i][j] = correlations[Correlations.start(i) + j];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private double shape(int column) {
        return eta + (size - 2 - column) / 2.0;
    }

    @Override
    public int getDimension() {
        return Correlations.start(size);
    }

    @Override
    public Support support(int coordinate) {
        PointChecks.checkCoordinate(coordinate, getDimension());
        return new Support(-1, 1);
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, getDimension());
        double[] root = Correlations.root(point, size);
        if (root == null) {
            return Arrays.stream(point).anyMatch(Double::isNaN) ? Double.NaN : Double.NEGATIVE_INFINITY;
        }
        double logDeterminant = 0;
        for (int i = 1; i < size; i++) {
            logDeterminant += 2 * Scalars.log(Correlations.diagonal(root, i));
        }
        return (eta - 1) * logDeterminant - logConstant;
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, getDimension());
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double logGamma = random.nextLogGamma(shape(j));
                point[Correlations.start(i) + j] = logGamma - random.nextLogGamma(shape(j));
            }
        }
        fromLogOdds(point, new double[Correlations.start(size + 1)]);
    }

    /** Replaces the log odds t of each partial correlation, which is tanh(t / 2), by the correlation. */
    private void fromLogOdds(double[] point, double[] root) {
        root[0] = 1;
        for (int i = 1; i < size; i++) {
            int row = Correlations.start(i + 1);
            double length = 1;
            for (int j = 0; j < i; j++) {
                double t = point[Correlations.start(i) + j];
                double odds = Scalars.exp(-Math.abs(t));
                root[row + j] = length * Math.copySign((1 - odds) / (1 + odds), t);
                length *= 2 * Math.sqrt(odds) / (1 + odds);
                double sum = 0;
                for (int k = 0; k <= j; k++) {
                    sum += root[row + k] * root[Correlations.start(j + 1) + k];
                }
                point[Correlations.start(i) + j] = (1 - SHRINKAGE) * sum;
            }
            root[row + i] = length;
        }
    }

    @Internal
    @Override
    public boolean hasJointConstraint() {
        return true;
    }

    @Internal
    @Override
    public int uniformDimension() {
        return getDimension();
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        NormalScoreTable[] logOdds =
                Arrays.stream(partials).map(BetaTail::table).toArray(NormalScoreTable[]::new);
        double[] root = new double[Correlations.start(size + 1)];
        return new MultivariateColumnar(this) {
            @Override
            public void transform(double[][] u, double[][] x, int n) {
                for (int i = 1, k = 0; i < size; i++) {
                    for (int j = 0; j < i; j++, k++) {
                        logOdds[j].atUniforms(u[k], x[k], n);
                    }
                }
                for (int draw = 0; draw < n; draw++) {
                    double[] point = row(x, draw);
                    fromLogOdds(point, root);
                    for (int k = 0; k < point.length; k++) {
                        x[k][draw] = point[k];
                    }
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(0, 1 / (2 * eta + size - 1));
    }

    @Override
    public String toString() {
        return "lkj(" + size + ", " + eta + ")";
    }
}
