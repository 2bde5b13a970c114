package dev.croupier.benchmarks.family;

import static dev.croupier.benchmarks.family.Exact.sum;
import static dev.croupier.benchmarks.family.Exact.tabulate;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import dev.croupier.Box;
import dev.croupier.distribution.Support;
import java.util.Arrays;

/**
 * Where a standard problem is put: x = centre + Q·diag(scales)·z. Q is a product of Householder reflections, so that a
 * call costs O(d).
 */
record Frame(double[] centre, double[] scales, double[][] mirrors) {
    private static final int MIRRORS = 3;

    /** Along the axes, at a scale within so many decades of 1, and up to about ten scales from the origin. */
    static Frame aligned(Choices c, int d, double decades) {
        double scale = c.logUniform("scale", pow(10, -decades), pow(10, decades));
        double offset = c.logUniform("offset", 0.1, 10);
        return new Frame(tabulate(d, i -> scale * offset * c.normal()), tabulate(d, i -> scale), new double[0][]);
    }

    /** A rotation alone, which leaves standard normal variables as they were. */
    static Frame rotation(Choices c, int d) {
        return new Frame(new double[d], tabulate(d, i -> 1), new double[0][]).rotated(c);
    }

    Frame rotated(Choices c) {
        double[][] normals = new double[MIRRORS][];
        Arrays.setAll(normals, k -> c.direction(centre.length));
        return new Frame(centre, scales, normals);
    }

    /** With scales that differ by a factor of at most {@code ratio}. */
    Frame stretched(Choices c, double ratio) {
        return new Frame(centre, tabulate(scales.length, i -> scales[i] * pow(ratio, c.uniform(-0.5, 0.5))), mirrors);
    }

    double[] standardise(double[] x) {
        double[] z = new double[centre.length];
        for (int i = 0; i < z.length; i++) {
            z[i] = x[i] - centre[i];
        }
        for (double[] mirror : mirrors) {
            reflect(z, mirror);
        }
        for (int i = 0; i < z.length; i++) {
            z[i] /= scales[i];
        }
        return z;
    }

    double[] place(double[] z) {
        double[] x = tabulate(z.length, i -> z[i] * scales[i]);
        for (int k = mirrors.length - 1; k >= 0; k--) {
            reflect(x, mirrors[k]);
        }
        return tabulate(x.length, i -> x[i] + centre[i]);
    }

    double logJacobian() {
        return sum(scales.length, i -> log(scales[i]));
    }

    /** The image of a cube under an aligned frame. */
    Box box(Support side) {
        Support[] sides = new Support[centre.length];
        Arrays.setAll(
                sides,
                i -> Support.of(centre[i] + scales[i] * side.getLower(), centre[i] + scales[i] * side.getUpper()));
        return Box.of(sides);
    }

    private static void reflect(double[] x, double[] mirror) {
        double along = 0;
        for (int i = 0; i < x.length; i++) {
            along += x[i] * mirror[i];
        }
        for (int i = 0; i < x.length; i++) {
            x[i] -= 2 * along * mirror[i];
        }
    }
}
