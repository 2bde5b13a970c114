package dev.croupier.internal.reliability;

import dev.croupier.internal.linalg.Vectors;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The geometry that the searches and fits share. */
final class Points {
    private Points() {}

    /** a + factor·b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, j -> a[j] + factor * b[j]);
        return sum;
    }

    static double length(double[] z) {
        return Math.sqrt(Vectors.dot(z, z));
    }

    /** The part of z at right angles to a unit vector. */
    static double[] across(double[] z, double[] unit) {
        return plus(z, -Vectors.dot(z, unit), unit);
    }

    static double[] normal(int dimension, RandomStream random) {
        double[] z = new double[dimension];
        Arrays.setAll(z, j -> random.nextGaussian());
        return z;
    }

    /** Uniformly random unit vectors, of which each {@code dimension} in turn are orthogonal. */
    static List<double[]> directions(int count, int dimension, RandomStream random) {
        List<double[]> all = new ArrayList<>();
        while (all.size() < count) {
            double[] next = normal(dimension, random);
            for (double[] earlier : all.subList(all.size() / dimension * dimension, all.size())) {
                next = across(next, earlier);
            }
            all.add(Vectors.unit(next));
        }
        return all;
    }

    /** An orthonormal basis of the vectors at right angles to a unit vector, by Householder's reflection. */
    static double[][] basisAcross(double[] unit) {
        int d = unit.length;
        double[] mirror = Vectors.unit(plus(unit, Math.copySign(1, unit[0]), Vectors.axis(d, 0)));
        double[][] basis = new double[d - 1][];
        Arrays.setAll(basis, j -> plus(Vectors.axis(d, j + 1), -2 * mirror[j + 1], mirror));
        return basis;
    }
}
