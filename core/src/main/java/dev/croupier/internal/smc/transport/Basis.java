package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.linalg.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/** A linear change of coordinates, y = Wx. */
final class Basis implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[][] forward;
    private final double[][] backward;
    private final double logDeterminant;

    private Basis(double[][] forward, LUDecomposition factors) {
        this.forward = forward;
        this.backward = factors.getSolver().getInverse().getData();
        double sum = 0;
        for (int j = 0; j < forward.length; j++) {
            sum += Scalars.log(Math.abs(factors.getU().getEntry(j, j)));
        }
        this.logDeterminant = sum;
    }

    /** The basis with these rows of W; null if they are singular or not finite. */
    static Basis of(double[][] rows) {
        if (!Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return null;
        }
        LUDecomposition factors = new LUDecomposition(new Array2DRowRealMatrix(rows));
        return factors.getSolver().isNonSingular() ? new Basis(rows, factors) : null;
    }

    double logDeterminant() {
        return logDeterminant;
    }

    void apply(double[] x, double[] y) {
        multiply(forward, x, y);
    }

    void undo(double[] y, double[] x) {
        multiply(backward, y, x);
    }

    private static void multiply(double[][] matrix, double[] in, double[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = Vectors.dot(matrix[j], in);
        }
    }

    /** The same for a column of each coordinate. */
    double[][] apply(double[][] columns) {
        return product(forward, columns);
    }

    static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int j = 0; j < left.length; j++) {
            for (int k = 0; k < right.length; k++) {
                addMultiple(product[j], left[j][k], right[k]);
            }
        }
        return product;
    }

    static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; factor != 0 && i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    void write(Writer out) {
        out.table(forward);
    }

    static Basis read(Reader in) {
        return of(in.table());
    }
}
