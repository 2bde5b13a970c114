package dev.croupier.internal.linalg;

import java.util.Arrays;
import java.util.List;

/** Several ellipsoids side by side, so that a column of points can each be placed by its own with no branch. */
public final class Ellipsoids {
    /** {@code centres[i][k]} is coordinate i of ellipsoid k's centre. */
    private final double[][] centres;

    /** {@code rows[i]} holds the last entries of row i, ending at the diagonal; each for all the ellipsoids. */
    private final double[][][] rows;

    public Ellipsoids(List<Ellipsoid> all) {
        int d = all.get(0).dimension();
        boolean upright = all.stream().allMatch(Ellipsoid::isUpright);
        centres = new double[d][all.size()];
        rows = new double[d][][];
        Arrays.setAll(rows, i -> new double[upright ? 1 : i + 1][all.size()]);
        for (int k = 0; k < all.size(); k++) {
            double[] centre = all.get(k).centre();
            for (int i = 0; i < d; i++) {
                centres[i][k] = centre[i];
                for (int j = 0; j < rows[i].length; j++) {
                    rows[i][j][k] = all.get(k).entry(i, i + 1 - rows[i].length + j);
                }
            }
        }
    }

    /** Writes z = centre + L·y for {@code n} points, each by the ellipsoid that {@code picked} gives for it. */
    public void place(int[] picked, double[][] y, double[][] z, int n) {
        for (int i = 0; i < rows.length; i++) {
            double[][] row = rows[i];
            int first = i + 1 - row.length;
            Arrays.fill(z[i], 0, n, 0);
            int j = 0;
            for (; j + 1 < row.length; j += 2) {
                addTwo(picked, row[j], y[first + j], row[j + 1], y[first + j + 1], z[i], n);
            }
            if (j < row.length) {
                add(picked, row[j], y[i], z[i], n);
            }
            shift(picked, centres[i], z[i], n);
        }
    }

    private static void addTwo(int[] picked, double[] a, double[] x, double[] b, double[] y, double[] z, int n) {
        for (int r = 0; r < n; r++) {
            z[r] = z[r] + a[picked[r]] * x[r] + b[picked[r]] * y[r];
        }
    }

    private static void add(int[] picked, double[] a, double[] x, double[] z, int n) {
        for (int r = 0; r < n; r++) {
            z[r] += a[picked[r]] * x[r];
        }
    }

    private static void shift(int[] picked, double[] centre, double[] z, int n) {
        for (int r = 0; r < n; r++) {
            z[r] += centre[picked[r]];
        }
    }
}
