package dev.croupier.internal.linalg;

import java.util.Arrays;

/** Arithmetic on single points. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0);
    }

    /** Σ a[i] b[from + i]: one row of a triangular matrix, whose first entry is in column {@code from}, times b. */
    static double dot(double[] a, double[] b, int from) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[from + i];
        }
        return sum;
    }

    public static double[] times(double factor, double[] vector) {
        return Arrays.stream(vector).map(x -> factor * x).toArray();
    }

    /** The vector at length 1; zero stays zero. */
    public static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return length > 0 ? times(1 / length, vector) : vector;
    }

    public static double[] axis(int dimension, int index) {
        double[] axis = new double[dimension];
        axis[index] = 1;
        return axis;
    }

    /** The point that is row {@code row} of some columns. */
    public static double[] row(double[][] columns, int row) {
        double[] point = new double[columns.length];
        Arrays.setAll(point, j -> columns[j][row]);
        return point;
    }
}
