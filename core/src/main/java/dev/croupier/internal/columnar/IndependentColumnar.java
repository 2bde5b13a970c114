package dev.croupier.internal.columnar;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.Distribution;
import dev.croupier.random.RandomStream;
import java.util.IdentityHashMap;
import java.util.Map;

/** Columns of independent parts: each part works on its own columns in place. */
public final class IndependentColumnar implements Columnar {
    private final Columnar[] parts;
    private final double[][][] coordinates;
    private final double[][][] uniforms;
    private final double[] term;

    public IndependentColumnar(Distribution[] distributions, int capacity) {
        parts = new Columnar[distributions.length];
        coordinates = new double[parts.length][][];
        uniforms = new double[parts.length][][];
        term = new double[capacity];
        // A repeated part needs its scratch space only once.
        Map<Distribution, Columnar> shared = new IdentityHashMap<>();
        for (int k = 0; k < parts.length; k++) {
            parts[k] = shared.computeIfAbsent(distributions[k], part -> part.columnar(capacity));
            coordinates[k] = new double[distributions[k].getDimension()][];
            uniforms[k] = new double[distributions[k].uniformDimension()][];
        }
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        share(x, coordinates);
        for (int k = 0; k < parts.length; k++) {
            parts[k].draw(random, coordinates[k], n);
        }
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        share(x, coordinates);
        parts[0].logDensity(coordinates[0], out, n);
        for (int k = 1; k < parts.length; k++) {
            parts[k].logDensity(coordinates[k], term, n);
            for (int i = 0; i < n; i++) {
                out[i] += term[i];
            }
        }
        for (int i = 0; i < n; i++) {
            if (Double.isNaN(out[i])) {
                excludeOutside(out, n);
                return;
            }
        }
    }

    /** A pole in one part and a zero in another sum to NaN, but the point is outside the support. */
    private void excludeOutside(double[] out, int n) {
        for (int k = 0; k < parts.length; k++) {
            parts[k].logDensity(coordinates[k], term, n);
            for (int i = 0; i < n; i++) {
                out[i] = term[i] == NEGATIVE_INFINITY ? term[i] : out[i];
            }
        }
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        share(x, coordinates);
        share(u, uniforms);
        for (int k = 0; k < parts.length; k++) {
            parts[k].transform(uniforms[k], coordinates[k], n);
        }
    }

    private static void share(double[][] columns, double[][][] views) {
        int next = 0;
        for (double[][] view : views) {
            for (int j = 0; j < view.length; j++) {
                view[j] = columns[next++];
            }
        }
    }
}
