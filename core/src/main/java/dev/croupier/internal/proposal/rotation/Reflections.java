package dev.croupier.internal.proposal.rotation;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.linalg.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * An orthogonal matrix Q = H₁⋯Hₖ of Householder (1958) reflections Hⱼ = I − 2·vⱼ·vⱼᵀ. Applying it takes 4·k·d
 * operations, where the full matrix would take 2·d², and it leaves the later axes nearly as they were.
 */
public final class Reflections implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[][] normals;

    private Reflections(double[][] normals) {
        this.normals = normals;
    }

    /** One whose first columns are these orthonormal directions, or their opposites. */
    public static Reflections leadingWith(List<double[]> directions) {
        double[][] normals = new double[directions.size()][];
        for (int k = 0; k < normals.length; k++) {
            double[] v = directions.get(k).clone();
            for (int earlier = 0; earlier < k; earlier++) {
                double[] normal = normals[earlier];
                double twice = 2 * Vectors.dot(normal, v);
                Arrays.setAll(v, j -> v[j] - twice * normal[j]);
            }
            // Of the two signs, the one that cancels no digits.
            v[k] += Math.copySign(1, v[k]);
            normals[k] = Vectors.unit(v);
        }
        return new Reflections(normals);
    }

    public int count() {
        return normals.length;
    }

    public int dimension() {
        return normals[0].length;
    }

    /** The first column of Q. */
    public double[] firstAxis() {
        double[][] axis = new double[dimension()][1];
        axis[0][0] = 1;
        apply(axis, new double[1], 1);
        return Vectors.row(axis, 0);
    }

    /** Replaces each of the first n points y, given as columns, by Q·y. */
    void apply(double[][] y, double[] scratch, int n) {
        for (int k = normals.length - 1; k >= 0; k--) {
            project(normals[k], y, scratch, n);
            for (int j = 0; j < y.length; j++) {
                addMultiple(-2 * normals[k][j], scratch, y[j], n);
            }
        }
    }

    /** Writes each point's component along a direction. */
    static void project(double[] direction, double[][] points, double[] out, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int j = 0; j < points.length; j++) {
            addMultiple(direction[j], points[j], out, n);
        }
    }

    private static void addMultiple(double factor, double[] x, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += factor * x[i];
        }
    }

    void write(Writer out) {
        out.table(normals);
    }

    static Reflections read(Reader in) {
        double[][] normals = in.table();
        if (normals.length == 0
                || !Arrays.stream(normals)
                        .allMatch(v -> v.length == normals[0].length && Math.abs(Vectors.dot(v, v) - 1) < 1e-9)) {
            throw new IndexOutOfBoundsException("a rotation must have reflections in unit vectors of one length");
        }
        return new Reflections(normals);
    }
}
