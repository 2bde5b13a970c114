package dev.croupier.internal.linalg;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A location and a scale: the affine map z = centre + L·y. Immutable.
 *
 * <p>L is lower triangular, and row i of {@code rows} holds its last entries, ending at the diagonal: all i + 1, or in
 * many dimensions only that one.
 */
public final class Ellipsoid implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] centre;
    private final double[][] rows;
    private final double logVolume;

    public Ellipsoid(double[] centre, double[][] rows) {
        this.centre = centre;
        this.rows = rows;
        this.logVolume = Arrays.stream(rows)
                .mapToDouble(row -> StrictMath.log(row[row.length - 1]))
                .sum();
    }

    /** Axis-aligned, with these radii. */
    public static Ellipsoid upright(double[] centre, double[] radii) {
        return new Ellipsoid(
                centre, Arrays.stream(radii).mapToObj(r -> new double[] {r}).toArray(double[][]::new));
    }

    public static Ellipsoid ball(int dimension, double radius) {
        double[] radii = new double[dimension];
        Arrays.fill(radii, radius);
        return upright(new double[dimension], radii);
    }

    /** The one whose covariance is the sum of a·aᵀ over the axes. QR gets there without squaring the condition. */
    public static Ellipsoid spannedBy(double[] centre, double[][] axes) {
        double[][] r =
                new QRDecomposition(new Array2DRowRealMatrix(axes)).getR().getData();
        double[][] rows = new double[centre.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[i + 1];
            double length = 0;
            for (int j = 0; j <= i; j++) {
                rows[i][j] = r[j][j] < 0 ? -r[j][i] : r[j][i];
                length = Math.max(length, Math.abs(rows[i][j]));
            }
            rows[i][i] = Math.max(rows[i][i], Math.max(1e-150, 1e-14 * Math.max(length, Math.abs(centre[i]))));
        }
        return new Ellipsoid(centre, rows);
    }

    public int dimension() {
        return centre.length;
    }

    /** Whether L is held as a diagonal. */
    boolean isUpright() {
        return rows[rows.length - 1].length == 1;
    }

    /** How many entries of L are held. */
    public long entries() {
        return isUpright() ? rows.length : rows.length * (rows.length + 1L) / 2;
    }

    public double[] centre() {
        return centre.clone();
    }

    /** log det L. */
    public double logVolume() {
        return logVolume;
    }

    public double entry(int i, int j) {
        int at = j - (i + 1 - rows[i].length);
        return at < 0 || j > i ? 0 : rows[i][at];
    }

    /** The columns of L. */
    public double[][] axes() {
        double[][] axes = new double[dimension()][dimension()];
        for (int j = 0; j < axes.length; j++) {
            int column = j;
            Arrays.setAll(axes[j], i -> entry(i, column));
        }
        return axes;
    }

    /** The standard deviation of coordinate i. */
    public double spread(int i) {
        return Math.sqrt(Arrays.stream(rows[i]).map(x -> x * x).sum());
    }

    public Ellipsoid movedTo(double[] elsewhere) {
        return new Ellipsoid(elsewhere, rows);
    }

    public Ellipsoid scaled(double factor) {
        return new Ellipsoid(
                centre,
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row).map(x -> factor * x).toArray())
                        .toArray(double[][]::new));
    }

    /** The factor by which {@code other} is {@link #scaled} to give this, to within rounding; NaN if there is none. */
    public double scaleOver(Ellipsoid other) {
        double factor = rows[0][0] / other.rows[0][0];
        boolean alike = Arrays.equals(centre, other.centre);
        for (int i = 0; alike && i < rows.length; i++) {
            alike = rows[i].length == other.rows[i].length;
            for (int j = 0; alike && j < rows[i].length; j++) {
                alike = Math.abs(rows[i][j] - factor * other.rows[i][j]) <= 4 * Math.ulp(rows[i][j]);
            }
        }
        return alike ? factor : Double.NaN;
    }

    /** The ellipsoid that is {@code inner} in this one's own coordinates y. */
    public Ellipsoid composedWith(Ellipsoid inner) {
        int d = dimension();
        boolean upright = isUpright() && inner.isUpright();
        double[][] product = new double[d][];
        for (int i = 0; i < d; i++) {
            product[i] = new double[upright ? 1 : i + 1];
            int first = i + 1 - product[i].length;
            for (int j = first; j <= i; j++) {
                for (int k = Math.max(j, i + 1 - rows[i].length); k <= i; k++) {
                    product[i][j - first] += entry(i, k) * inner.entry(k, j);
                }
            }
        }
        return new Ellipsoid(place(inner.centre), product);
    }

    /** centre + L·y. */
    public double[] place(double[] y) {
        double[] z = new double[y.length];
        Arrays.setAll(z, i -> centre[i] + Vectors.dot(rows[i], y, i + 1 - rows[i].length));
        return z;
    }

    /** Solves for the y of {@code n} points, from row {@code from} of z, and writes each |y|² to {@code squares}. */
    public void standardise(double[][] z, int from, int n, double[][] y, double[] squares) {
        Arrays.fill(squares, 0, n, 0);
        for (int i = 0; i < centre.length; i++) {
            double[] row = rows[i];
            double[] own = y[i];
            System.arraycopy(z[i], from, own, 0, n);
            subtract(own, centre[i], n);
            int j = 0;
            for (; j + 4 < row.length; j += 4) {
                subtractFour(own, row, y, j, n);
            }
            for (; j < row.length - 1; j++) {
                subtract(own, row[j], y[j], n);
            }
            finish(own, 1 / row[row.length - 1], squares, n);
        }
    }

    /** The y of one point. */
    public double[] standardised(double[] point) {
        double[][] z = Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
        standardise(z, 0, 1, z, new double[1]);
        return Vectors.row(z, 0);
    }

    /** |y|² for one point. */
    public double distanceSquared(double[] point) {
        double[] y = standardised(point);
        return Vectors.dot(y, y);
    }

    private static void subtract(double[] from, double constant, int n) {
        for (int k = 0; k < n; k++) {
            from[k] -= constant;
        }
    }

    private static void subtract(double[] from, double factor, double[] column, int n) {
        for (int k = 0; k < n; k++) {
            from[k] -= factor * column[k];
        }
    }

    /** Four columns at a time, since it is the stores that cost. */
    private static void subtractFour(double[] from, double[] factors, double[][] columns, int j, int n) {
        double a = factors[j];
        double b = factors[j + 1];
        double c = factors[j + 2];
        double d = factors[j + 3];
        double[] first = columns[j];
        double[] second = columns[j + 1];
        double[] third = columns[j + 2];
        double[] fourth = columns[j + 3];
        for (int k = 0; k < n; k++) {
            from[k] = from[k] - a * first[k] - b * second[k] - c * third[k] - d * fourth[k];
        }
    }

    private static void finish(double[] y, double factor, double[] squares, int n) {
        for (int k = 0; k < n; k++) {
            double value = y[k] * factor;
            y[k] = value;
            squares[k] += value * value;
        }
    }

    public void write(Writer out) {
        out.reals(centre).table(rows);
    }

    public static Ellipsoid read(Reader in) {
        return new Ellipsoid(in.reals(), in.table());
    }
}
