package dev.croupier.internal.linalg;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.Recent;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.random.RandomStream;
import java.io.Serializable;
import java.util.Arrays;

/** The geometry of a multivariate normal or t: the map x = centre + L z, and the squared length of z given x. */
public final class AffineMap implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Recent<Factored> RECENT = new Recent<>();

    private final double[] centre;
    private final int[] order;
    private final int[] swaps;
    private final double[][] rows;
    private final int rank;
    private final double[][] inverse;
    private final double logVolume;
    private final boolean[] varies;
    /** Kept for {@link #toString} when small. */
    private final double[][] shown;

    /** A map with the matrix that it was made from. */
    private record Factored(double[][] matrix, AffineMap map) {
        boolean isOf(double[][] other) {
            boolean same = other != null && other.length == matrix.length;
            for (int i = 0; same && i < matrix.length; i++) {
                same = Arrays.equals(matrix[i], other[i]);
            }
            return same;
        }
    }

    /** The map with this centre whose LLᵀ is the matrix. The names are for errors. */
    public static AffineMap of(String centreName, double[] centre, String matrixName, double[][] matrix) {
        double[] copy = PointChecks.finiteCopy(centreName, centre);
        Factored last = RECENT.get();
        if (last != null && last.map.dimension() == copy.length && last.isOf(matrix)) {
            return new AffineMap(copy, last.map);
        }
        AffineMap map = new AffineMap(copy, matrixName, matrix);
        if (copy.length <= Recent.MAX_DIMENSION) {
            double[][] kept = new double[copy.length][];
            Arrays.setAll(kept, i -> matrix[i].clone());
            RECENT.note(new Factored(kept, map));
        }
        return map;
    }

    private AffineMap(double[] centre, AffineMap alike) {
        this.centre = centre;
        order = alike.order;
        swaps = alike.swaps;
        rows = alike.rows;
        rank = alike.rank;
        inverse = alike.inverse;
        logVolume = alike.logVolume;
        varies = alike.varies;
        shown = alike.shown;
    }

    private AffineMap(double[] centre, String matrixName, double[][] matrix) {
        this.centre = centre;
        Cholesky root = new Cholesky(matrixName, matrix, centre.length);
        order = root.order;
        swaps = root.swaps;
        rows = root.rows;
        rank = root.rank;
        inverse = rank == centre.length ? root.inverse() : new double[0][];
        varies = new boolean[centre.length];
        shown = new double[centre.length][];
        double sum = 0;
        for (int i = 0; i < centre.length; i++) {
            sum += i < rank ? Scalars.log(rows[i][i]) : 0;
            varies[i] = matrix[i][i] > 0;
            shown[i] = Arrays.copyOf(matrix[i], Math.min(centre.length, ArrayText.MAX_ROWS));
        }
        logVolume = sum;
    }

    public int dimension() {
        return centre.length;
    }

    public double centre(int j) {
        return centre[j];
    }

    /** Entry (j, j) of LLᵀ. */
    public double variance(int j) {
        int row = 0;
        while (order[row] != j) {
            row++;
        }
        return Vectors.dot(rows[row], rows[row]);
    }

    /** The log of the determinant of L. */
    public double logVolume() {
        return logVolume;
    }

    public DensityKind densityKind() {
        return rank == centre.length ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    public Support support(int j) {
        return varies[PointChecks.checkCoordinate(j, centre.length)]
                ? Support.real()
                : new Support(centre[j], centre[j]);
    }

    /** Draws z with standard deviation {@code spread} and maps it in place, from the last row to the first. */
    public void draw(RandomStream random, double spread, double[] point) {
        PointChecks.checkLength(point, centre.length);
        for (int k = 0; k < rank; k++) {
            point[k] = random.nextGaussian();
        }
        for (int i = centre.length - 1; i >= 0; i--) {
            point[i] = Numerics.finite(centre[order[i]] + spread * Vectors.dot(rows[i], point));
        }
        // Undoes the pivoting.
        for (int k = rank - 1; k >= 0; k--) {
            double swapped = point[k];
            point[k] = point[swaps[k]];
            point[swaps[k]] = swapped;
        }
    }

    /** Writes columns of L z for random z. */
    public void drawOffsets(RandomStream random, double[][] x, int n) {
        for (int k = 0; k < rank; k++) {
            random.fillGaussian(x[order[k]], 0, n);
        }
        multiply(x, n);
    }

    /** Writes columns of L z, where z holds the normal scores of the leading columns of u. */
    public void transformOffsets(double[][] u, double[][] x, int n) {
        for (int k = 0; k < rank; k++) {
            Columns.normalQuantile(u[k], x[order[k]], n);
        }
        multiply(x, n);
    }

    private void multiply(double[][] x, int n) {
        for (int row = centre.length - 1; row >= 0; row--) {
            double[] column = x[order[row]];
            if (row < rank) {
                double diagonal = rows[row][row];
                for (int i = 0; i < n; i++) {
                    column[i] *= diagonal;
                }
            } else {
                Arrays.fill(column, 0, n, 0);
            }
            for (int k = 0; k < Math.min(row, rank); k++) {
                addMultiple(rows[row][k], x[order[k]], 0, column, n);
            }
        }
    }

    public void addCentre(double[][] x, int n) {
        for (int j = 0; j < centre.length; j++) {
            double[] column = x[j];
            double shift = centre[j];
            for (int i = 0; i < n; i++) {
                column[i] += shift;
            }
        }
    }

    /** |z|² for a point. */
    public double squaredDistance(double[] point) {
        requireDensity();
        PointChecks.checkLength(point, centre.length);
        double sum = 0;
        for (double[] row : inverse) {
            double z = 0;
            for (int k = 0; k < row.length; k++) {
                z += row[k] * (point[order[k]] - centre[order[k]]);
            }
            sum += z * z;
        }
        // Infinite terms of opposite sign make NaN of a point that is only very far away.
        return Double.isNaN(sum) && Arrays.stream(point).noneMatch(Double::isNaN) ? POSITIVE_INFINITY : sum;
    }

    /** |z|² for columns of points, using {@code z} as scratch. */
    public void squaredDistance(double[][] x, double[] z, double[] out, int n) {
        requireDensity();
        Arrays.fill(out, 0, n, 0);
        for (double[] row : inverse) {
            Arrays.fill(z, 0, n, 0);
            for (int k = 0; k < row.length; k++) {
                addMultiple(row[k], x[order[k]], centre[order[k]], z, n);
            }
            for (int i = 0; i < n; i++) {
                out[i] += z[i] * z[i];
            }
        }
        for (int i = 0; i < n; i++) {
            if (Double.isNaN(out[i])) {
                out[i] = squaredDistance(Vectors.row(Arrays.copyOf(x, centre.length), i));
            }
        }
    }

    private static void addMultiple(double factor, double[] x, double origin, double[] sum, int n) {
        if (factor != 0) {
            for (int i = 0; i < n; i++) {
                sum[i] += factor * (x[i] - origin);
            }
        }
    }

    private void requireDensity() {
        if (rank < centre.length) {
            throw new UnsupportedOperationException(
                    "there is no density: the matrix is singular, with rank " + rank + " of " + centre.length);
        }
    }

    @Override
    public String toString() {
        return ArrayText.of(centre) + ", " + ArrayText.of(shown);
    }
}
