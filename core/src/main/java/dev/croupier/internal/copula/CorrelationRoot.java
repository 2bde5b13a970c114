package dev.croupier.internal.copula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of a positive semi-definite correlation matrix. It does not pivot, so that each variable depends
 * only on the normal scores up to its own. A variable that the earlier ones determine has 0 on the diagonal.
 */
final class CorrelationRoot {
    /** A conditional variance below this is rounding. */
    private static final double ZERO = 1e-12;
    /** By Cauchy–Schwarz, the most covariance that such a variance can have. */
    private static final double ZERO_COVARIANCE = 1e-6;
    /** Thinning out m variables takes time in m⁴. */
    private static final int MAX_THINNED = 64;

    private CorrelationRoot() {}

    /** The factor's rows, each up to its diagonal; fewer than all if the next one shows the matrix to be indefinite. */
    static double[][] rows(double[][] matrix) {
        return rows(matrix, IntStream.range(0, matrix.length).boxed().toList());
    }

    private static double[][] rows(double[][] matrix, List<Integer> order) {
        List<double[]> rows = new ArrayList<>();
        for (int variable : order) {
            double[] row = new double[rows.size() + 1];
            double left = 1;
            for (int j = 0; j < rows.size(); j++) {
                double[] other = rows.get(j);
                double covariance = matrix[variable][order.get(j)];
                for (int k = 0; k < j; k++) {
                    covariance -= row[k] * other[k];
                }
                if (other[j] > 0) {
                    row[j] = covariance / other[j];
                    left -= row[j] * row[j];
                } else if (Math.abs(covariance) > ZERO_COVARIANCE) {
                    left = Double.NEGATIVE_INFINITY;
                }
            }
            if (left < -ZERO_COVARIANCE) {
                break;
            }
            row[rows.size()] = left > ZERO ? Math.sqrt(left) : 0;
            rows.add(row);
        }
        return rows.toArray(double[][]::new);
    }

    /** A few variables whose correlations contradict each other, in order; none if the matrix is possible. */
    static List<Integer> contradiction(double[][] matrix) {
        int last = rows(matrix).length;
        if (last == matrix.length) {
            return List.of();
        }
        // A heuristic: those most correlated with the variable that failed are the likeliest to be at fault.
        List<Integer> suspects = new ArrayList<>(IntStream.rangeClosed(0, last)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(matrix[last][j])))
                .toList());
        suspects.subList(Math.min(rows(matrix, suspects).length + 1, suspects.size()), suspects.size())
                .clear();
        for (int k = suspects.size() <= MAX_THINNED ? suspects.size() - 1 : -1; k >= 0; k--) {
            Integer spared = suspects.remove(k);
            if (rows(matrix, suspects).length == suspects.size()) {
                suspects.add(k, spared);
            }
        }
        return suspects.stream().sorted().toList();
    }
}
