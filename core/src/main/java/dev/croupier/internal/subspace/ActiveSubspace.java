package dev.croupier.internal.subspace;

import dev.croupier.internal.linalg.PowerIteration;
import dev.croupier.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The leading eigenvectors of C = Σ g·gᵀ over some gradients g (Constantine, Dow and Wang, 2014). Each gradient is
 * taken at length 1, so that neither a steep tail nor a difference across a jump outweighs the rest.
 *
 * @param directions orthonormal, the most important first
 * @param missed the share of the trace of C that lies outside them
 */
record ActiveSubspace(List<double[]> directions, double missed) {
    /** Each further direction costs every draw a reflection, and Sobol points are less even in it. */
    private static final int MAX_DIRECTIONS = 6;

    private static final double NEGLIGIBLE = 1e-5;

    /**
     * From the gradients' Gram matrix, which has the same eigenvalues and is small however many coordinates there are.
     */
    static ActiveSubspace of(List<double[]> gradients) {
        double[][] rows = gradients.stream().map(ActiveSubspace::unit).toArray(double[][]::new);
        int d = rows[0].length;
        double[][] gram = new double[rows.length][rows.length];
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < rows.length; b++) {
                gram[a][b] = Vectors.dot(rows[a], rows[b]) / rows.length;
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(gram, false));
        List<double[]> directions = new ArrayList<>();
        double missed = 1;
        for (int k = 0; k < Math.min(MAX_DIRECTIONS, Math.min(rows.length, d - 1)) && missed > NEGLIGIBLE; k++) {
            double[] direction = new double[d];
            PowerIteration.combine(eigen.getEigenvector(k).toArray(), rows, direction);
            directions.add(Vectors.unit(direction));
            missed -= eigen.getRealEigenvalue(k);
        }
        return new ActiveSubspace(directions, missed);
    }

    /** Scaled first, since the squares of a gradient may overflow or underflow. */
    private static double[] unit(double[] gradient) {
        double largest = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
        return Vectors.unit(
                Arrays.stream(gradient).map(slope -> slope / largest).toArray());
    }
}
