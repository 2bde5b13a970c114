package dev.croupier.internal.linalg;

import dev.croupier.internal.Check;
import dev.croupier.internal.text.ArrayText;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Cholesky factorisation with diagonal pivoting, PᵀAP = LLᵀ, of a positive semi-definite matrix. It works on the
 * correlations, so that the rank does not depend on the units of the coordinates.
 */
final class Cholesky implements Serializable {
    private static final long serialVersionUID = 1L;
    /** How far rounding may have taken a correlation from a symmetric, semi-definite matrix. */
    private static final double TOLERANCE = 1e-8;

    /** The coordinate of each row. */
    final int[] order;
    /** The rows of the lower-triangular root, each cut off at the rank. */
    final double[][] rows;

    /** Step k of the pivoting swapped rows k and {@code swaps[k]}. */
    final int[] swaps;

    final int rank;

    Cholesky(String name, double[][] matrix, int size) {
        double[] sd = standardDeviations(name, matrix, size);
        double[][] remainder = correlations(name, matrix, sd);
        order = IntStream.range(0, size).toArray();
        swaps = new int[size];
        double[][] root = new double[size][size];
        int found = 0;
        while (found < size && eliminate(remainder, root, found)) {
            found++;
        }
        rank = found;
        rows = new double[size][];
        for (int i = 0; i < size; i++) {
            int coordinate = order[i];
            for (int j = rank; j <= i; j++) {
                if (!(Math.abs(remainder[coordinate][order[j]]) <= TOLERANCE)) {
                    throw indefinite(name, matrix);
                }
            }
            rows[i] = new double[Math.min(i + 1, rank)];
            Arrays.setAll(rows[i], k -> sd[coordinate] * root[coordinate][k]);
        }
    }

    /**
     * Takes the largest remaining variance out of {@code remainder} as column k of the root, unless it is only
     * rounding.
     */
    private boolean eliminate(double[][] remainder, double[][] root, int k) {
        int size = order.length;
        int best = k;
        for (int i = k + 1; i < size; i++) {
            best = remainder[order[i]][order[i]] > remainder[order[best]][order[best]] ? i : best;
        }
        int pivot = order[best];
        if (!(remainder[pivot][pivot] > size * 0x1p-49)) {
            return false;
        }
        swaps[k] = best;
        order[best] = order[k];
        order[k] = pivot;
        double length = Math.sqrt(remainder[pivot][pivot]);
        double[] column = new double[size];
        for (int i = k; i < size; i++) {
            column[order[i]] = remainder[pivot][order[i]] / length;
            root[order[i]][k] = column[order[i]];
        }
        for (int i = k + 1; i < size; i++) {
            double[] row = remainder[order[i]];
            double factor = column[order[i]];
            for (int j = 0; j < size; j++) {
                row[j] -= factor * column[j];
            }
        }
        return true;
    }

    private static double[] standardDeviations(String name, double[][] matrix, int size) {
        if (Check.notNull(name, matrix).length != size) {
            throw Check.failure(name, "have " + size + " rows", matrix.length);
        }
        double[] sd = new double[size];
        for (int i = 0; i < size; i++) {
            if (matrix[i] == null || matrix[i].length != size) {
                throw Check.failure(
                        name + "[" + i + "]", "have " + size + " entries", matrix[i] == null ? null : matrix[i].length);
            }
            for (int j = 0; j < size; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    throw Check.failure(entry(name, i, j), "be finite", matrix[i][j]);
                }
            }
            if (matrix[i][i] < 0) {
                throw indefinite(name, matrix);
            }
            sd[i] = Math.sqrt(matrix[i][i]);
        }
        return sd;
    }

    private static double[][] correlations(String name, double[][] matrix, double[] sd) {
        double[][] correlations = new double[sd.length][sd.length];
        for (int i = 0; i < sd.length; i++) {
            correlations[i][i] = sd[i] > 0 ? 1 : 0;
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > TOLERANCE * sd[i] * sd[j]) {
                    throw Check.failure(
                            entry(name, i, j),
                            "equal its mirror image (" + matrix[j][i] + ") in a symmetric matrix",
                            matrix[i][j]);
                }
                double correlation = matrix[i][j] == 0 ? 0 : matrix[i][j] / sd[i] / sd[j];
                if (Math.abs(correlation) > 1 + TOLERANCE) {
                    throw indefinite(name, matrix);
                }
                correlations[i][j] = correlation;
                correlations[j][i] = correlation;
            }
        }
        return correlations;
    }

    private static String entry(String name, int i, int j) {
        return name + "[" + i + "][" + j + "]";
    }

    private static IllegalArgumentException indefinite(String name, double[][] matrix) {
        return Check.failure(name, "be positive semi-definite", "indefinite: " + ArrayText.of(matrix));
    }

    /** The rows of the root's inverse, at full rank. */
    double[][] inverse() {
        double[][] inverse = new double[rank][];
        for (int i = 0; i < rank; i++) {
            double[] row = new double[i + 1];
            row[i] = 1 / rows[i][i];
            for (int k = 0; k < i; k++) {
                double factor = rows[i][k] / rows[i][i];
                for (int j = 0; j <= k; j++) {
                    row[j] -= factor * inverse[k][j];
                }
            }
            inverse[i] = row;
        }
        return inverse;
    }
}
