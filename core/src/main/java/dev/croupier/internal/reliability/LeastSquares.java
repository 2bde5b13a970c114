package dev.croupier.internal.reliability;

import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/** Weighted least squares by the normal equations, with a slight ridge on all but the first term. */
final class LeastSquares {
    private static final double RIDGE = 1e-6;

    private final double[][] rows;
    private final double[] targets;
    private final double[] weights;

    /** The lower Cholesky factor of XᵀWX. */
    private final double[][] root;

    private final double[] coefficients;

    LeastSquares(double[][] rows, double[] targets, double[] weights) {
        int p = rows[0].length;
        double total = Arrays.stream(weights).sum();
        this.rows = rows;
        this.targets = targets.clone();
        this.weights = Arrays.stream(weights)
                .map(weight -> total > 0 ? weight / total : 1.0 / rows.length)
                .toArray();
        this.root = new double[p][p];
        double[] right = new double[p];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < p; j++) {
                double weighted = this.weights[i] * rows[i][j];
                right[j] += weighted * targets[i];
                for (int k = 0; k <= j; k++) {
                    root[j][k] += weighted * rows[i][k];
                }
            }
        }
        factorise();
        coefficients = solveLower(right);
        for (int j = p - 1; j >= 0; j--) {
            for (int k = j + 1; k < p; k++) {
                coefficients[j] -= root[k][j] * coefficients[k];
            }
            coefficients[j] /= root[j][j];
        }
    }

    private void factorise() {
        for (int j = 0; j < root.length; j++) {
            for (int k = 0; k <= j; k++) {
                double rest = root[j][k];
                for (int i = 0; i < k; i++) {
                    rest -= root[j][i] * root[k][i];
                }
                root[j][k] = k < j ? rest / root[k][k] : Math.sqrt(Math.max(0, rest) + (j == 0 ? 0 : RIDGE));
            }
        }
    }

    private double[] solveLower(double[] right) {
        double[] x = right.clone();
        for (int j = 0; j < x.length; j++) {
            for (int k = 0; k < j; k++) {
                x[j] -= root[j][k] * x[k];
            }
            x[j] /= root[j][j];
        }
        return x;
    }

    double[] coefficients() {
        return coefficients;
    }

    /** What a fit without each row would give there: y − residual/(1 − leverage). */
    double[] leftOut() {
        double[] fitted = new double[rows.length];
        for (int i = 0; i < fitted.length; i++) {
            double[] scaled = solveLower(rows[i]);
            double leverage = weights[i] * Vectors.dot(scaled, scaled);
            fitted[i] = targets[i] - (targets[i] - Vectors.dot(rows[i], coefficients)) / Math.max(RIDGE, 1 - leverage);
        }
        return fitted;
    }
}
