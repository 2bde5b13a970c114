package dev.croupier.internal.inversion;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.random.RandomStream;
import java.util.Objects;

/** Bulk work for a distribution that is drawn from a table. */
public record QuantileTableColumnar(ContinuousDistribution owner, QuantileTable table) implements Columnar {
    private static final int CHUNK = 1024;

    /** Works a chunk at a time, so that the uniforms are still in cache when they are transformed. */
    public void fill(RandomStream random, double[] out, int from, int to) {
        Objects.checkFromToIndex(from, to, out.length);
        int start = from;
        while (start < to) {
            int end = start + Math.min(CHUNK, to - start);
            random.fillUniform(out, start, end);
            table.quantiles(out, out, start, end, owner);
            start = end;
        }
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        fill(random, x[0], 0, n);
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = owner.logDensity(x[0][i]);
        }
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        table.quantiles(u[0], x[0], 0, n, owner);
    }
}
