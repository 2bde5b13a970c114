package dev.croupier.method;

import java.util.Arrays;

/** Arithmetic on single points. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] times(double factor, double[] vector) {
        return Arrays.stream(vector).map(x -> factor * x).toArray();
    }

    /** The vector at length 1; zero stays zero. */
    static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return length > 0 ? times(1 / length, vector) : vector;
    }

    static double[] axis(int dimension, int index) {
        double[] axis = new double[dimension];
        axis[index] = 1;
        return axis;
    }
}
