package dev.croupier.internal.smc.transport;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Looks for axes along which a sample's coordinates are independent, by symmetric FastICA (Hyvärinen, 1999) and then
 * Newton steps on the likelihood (Pham and Garat, 1997). Each component's score function is fitted as it goes, so that
 * skewed, heavy-tailed and two-peaked ones are all found. Each search starts from the last one's answer.
 */
final class IndependentComponents {
    private static final int SEARCHING_STEPS = 8;
    private static final int REFINING_STEPS = 4;
    private static final int POWERS = 5;

    /**
     * The first steps go by cumulants: a sum of two-peaked components has peaks too, which would hold a fitted score.
     */
    private static final int CUMULANT_STEPS = 5;

    private static final double CLIP = 6;

    /** t(y) levels off at this many times the mean of |y|. */
    private static final double KNEE = 2;

    /** Keeps the step between two normal components, which nothing determines, small. */
    private static final double DAMPING = 0.2;

    private static final int MAX_ORTHOGONALISING_STEPS = 40;

    /** The last answer, in the coordinates before they were standardised. */
    private double[][] last;

    /** The axes for centred columns that have been divided by {@code scale}; null if the sample is degenerate. */
    Basis find(double[][] columns, double[] scale) {
        int d = columns.length;
        int n = columns[0].length;
        double[][] rows = new double[d][];
        for (int j = 0; j < d; j++) {
            rows[j] = last == null ? Vectors.axis(d, j) : last[j].clone();
            for (int k = 0; last != null && k < d; k++) {
                rows[j][k] *= scale[k];
            }
        }
        double[][] y = Basis.product(rows, columns);
        normalise(y, rows, true);
        for (int step = 0; step < SEARCHING_STEPS + REFINING_STEPS; step++) {
            double[][] products = new double[d][d];
            double[] information = new double[d];
            double[] scores = new double[n];
            for (int j = 0; j < d; j++) {
                information[j] = step < CUMULANT_STEPS ? cumulantScore(y[j], scores) : fitScore(y[j], scores);
                for (int k = 0; k < d; k++) {
                    products[j][k] = Reductions.dot(scores, y[k], n) / n;
                }
            }
            boolean searching = step < SEARCHING_STEPS;
            double[][] turn = searching ? fixedPointStep(products, information) : newtonStep(products, information);
            rows = Basis.product(turn, rows);
            y = Basis.product(turn, y);
            normalise(y, rows, searching);
        }
        Basis basis = Basis.of(rows);
        last = basis == null ? null : Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; last != null && j < d; j++) {
            for (int k = 0; k < d; k++) {
                last[j][k] /= scale[k];
            }
        }
        return basis;
    }

    /** Writes the Edgeworth score less y, −κ₃y²/2 − κ₄y³/6, at each value; and returns the mean of its slope. */
    private static double cumulantScore(double[] y, double[] scores) {
        double third = 0;
        double fourth = -3;
        for (double value : y) {
            double z = Numerics.clamp(value, -CLIP, CLIP);
            third += z * z * z / y.length;
            fourth += z * z * z * z / y.length;
        }
        double slope = 0;
        for (int i = 0; i < y.length; i++) {
            double z = Numerics.clamp(y[i], -CLIP, CLIP);
            scores[i] = -z * z * (third / 2 + fourth * z / 6);
            slope -= z == y[i] ? z * (third + fourth * z / 2) / y.length : 0;
        }
        return slope;
    }

    /**
     * Writes ψ ≈ −p′/p at each value, by score matching on 1, y and the powers of a bounded t(y). Returns the mean of
     * ψ′, which is 1 for a normal and more for anything else.
     */
    private static double fitScore(double[] y, double[] scores) {
        int n = y.length;
        double width = 0;
        for (double value : y) {
            width += KNEE * Math.abs(value) / n;
        }
        double[][] basis = new double[POWERS + 2][n];
        double[] slopes = new double[basis.length];
        double[] rate = new double[n];
        for (int i = 0; i < n; i++) {
            double inverse = 1 / Math.sqrt(width * width + y[i] * y[i]);
            basis[0][i] = 1;
            basis[1][i] = y[i] * inverse;
            rate[i] = width * width * inverse * inverse * inverse;
        }
        for (int power = 1; power <= POWERS; power++) {
            Columns.multiply(basis[power - 1], basis[1], basis[power], n);
            slopes[power] = power * Reductions.dot(basis[power - 1], rate, n);
        }
        basis[POWERS + 1] = y.clone();
        slopes[POWERS + 1] = n;
        Arrays.fill(scores, 0);
        double information = 0;
        // On an orthogonal basis each coefficient is the mean slope over the mean square.
        for (int b = 0; b < basis.length; b++) {
            double norm = Reductions.dot(basis[b], basis[b], n);
            if (norm > 1e-9) {
                Basis.addMultiple(scores, slopes[b] / norm, basis[b]);
                information += slopes[b] * slopes[b] / norm / n;
                for (int later = b + 1; later < basis.length; later++) {
                    double share = Reductions.dot(basis[b], basis[later], n) / norm;
                    Basis.addMultiple(basis[later], -share, basis[b]);
                    slopes[later] -= share * slopes[b];
                }
            }
        }
        return information;
    }

    /** FastICA's: row j is E[ψ′] e_j − E[ψ(y_j) y], made orthogonal to the others. */
    private static double[][] fixedPointStep(double[][] products, double[] information) {
        for (int j = 0; j < products.length; j++) {
            products[j] = Vectors.times(-1, products[j]);
            products[j][j] += information[j];
        }
        return orthogonalised(products);
    }

    /**
     * Pham and Garat's, a pair at a time. It need not be orthogonal, which would cost sharp components their digits.
     */
    private static double[][] newtonStep(double[][] products, double[] information) {
        int d = products.length;
        double[][] turn = new double[d][d];
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < d; k++) {
                double own = information[j] + DAMPING;
                double other = information[k] + DAMPING;
                turn[j][k] = j == k ? 1 : (products[k][j] - other * products[j][k]) / (own * other - 1);
            }
        }
        return turn;
    }

    /** Gives the columns y = Wx unit variance, and perhaps no correlation; and takes the same steps on W's rows. */
    static void normalise(double[][] y, double[][] rows, boolean whitens) {
        int n = y[0].length;
        for (int j = 0; j < y.length; j++) {
            for (int k = 0; whitens && k < j; k++) {
                double slope = Reductions.dot(y[j], y[k], n) / n;
                Basis.addMultiple(y[j], -slope, y[k]);
                Basis.addMultiple(rows[j], -slope, rows[k]);
            }
            double factor = Math.sqrt(n / Reductions.dot(y[j], y[j], n));
            y[j] = Vectors.times(factor, y[j]);
            rows[j] = Vectors.times(factor, rows[j]);
        }
    }

    /** The nearest orthogonal matrix, by Newton-Schulz steps A ← (3A − AAᵀA)/2 from a norm under 1. */
    private static double[][] orthogonalised(double[][] matrix) {
        int d = matrix.length;
        double squares =
                Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, row)).reduce(0, Double::sum);
        double[][] a = Arrays.stream(matrix)
                .map(row -> Vectors.times(1 / Math.sqrt(squares), row))
                .toArray(double[][]::new);
        for (int step = 0; step < MAX_ORTHOGONALISING_STEPS; step++) {
            double[][] factor = new double[d][d];
            double shortfall = d;
            for (int j = 0; j < d; j++) {
                for (int k = 0; k <= j; k++) {
                    factor[j][k] = (j == k ? 1.5 : 0) - 0.5 * Vectors.dot(a[j], a[k]);
                    factor[k][j] = factor[j][k];
                }
                shortfall -= 3 - 2 * factor[j][j];
            }
            if (!(shortfall > 1e-3)) {
                break;
            }
            a = Basis.product(factor, a);
        }
        return a;
    }
}
