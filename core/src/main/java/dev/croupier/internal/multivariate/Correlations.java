package dev.croupier.internal.multivariate;

import dev.croupier.internal.Check;

/** A correlation matrix as its entries below the diagonal, row by row: (1, 0), (2, 0), (2, 1), (3, 0) and so on. */
public final class Correlations {
    /** How far rounding may have taken an entry from its mirror image, or the diagonal from 1. */
    public static final double SLACK = 1e-8;

    private Correlations() {}

    /** The place of entry (row, 0), which is also how many entries a matrix of that many rows has. */
    public static int start(int row) {
        return row * (row - 1) / 2;
    }

    /** The entries of a symmetric matrix of that size with 1 on its diagonal. */
    public static double[] packed(double[][] matrix, int size) {
        if (Check.notNull("correlation", matrix).length != size) {
            throw Check.failure("correlation", "have " + size + " rows", matrix.length);
        }
        double[] entries = new double[start(size)];
        for (int i = 0; i < size; i++) {
            if (matrix[i] == null || matrix[i].length != size) {
                throw Check.failure(
                        "correlation[" + i + "]",
                        "have " + size + " entries",
                        matrix[i] == null ? null : matrix[i].length);
            }
            for (int j = 0; j <= i; j++) {
                double expected = j == i ? 1 : matrix[j][i];
                if (!(Math.abs(matrix[i][j] - expected) <= SLACK)) {
                    String rule = j == i ? "be 1" : "equal its mirror image (" + expected + ")";
                    throw Check.failure("correlation[" + i + "][" + j + "]", rule, matrix[i][j]);
                }
            }
            System.arraycopy(matrix[i], 0, entries, start(i), i);
        }
        return entries;
    }

    /**
     * The Cholesky factor of a matrix of that size, with its diagonal, so that row i begins at {@code start(i + 1)}.
     * Null unless the matrix is positive definite.
     */
    public static double[] root(double[] entries, int size) {
        double[] root = new double[start(size + 1)];
        for (int i = 0; i < size; i++) {
            int row = start(i + 1);
            double left = 1;
            for (int j = 0; j < i; j++) {
                int other = start(j + 1);
                double sum = entries[start(i) + j];
                for (int k = 0; k < j; k++) {
                    sum -= root[row + k] * root[other + k];
                }
                root[row + j] = sum / root[other + j];
                left -= root[row + j] * root[row + j];
            }
            if (!(left > 0)) {
                return null;
            }
            root[row + i] = Math.sqrt(left);
        }
        return root;
    }

    /** Entry (i, i) of a {@link #root}. */
    public static double diagonal(double[] root, int i) {
        return root[start(i + 1) + i];
    }
}
