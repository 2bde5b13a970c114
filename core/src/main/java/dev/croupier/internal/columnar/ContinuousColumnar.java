package dev.croupier.internal.columnar;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.random.RandomStream;

/** Columns of a continuous distribution by way of its scalar methods. */
public class ContinuousColumnar implements Columnar {
    private final ContinuousDistribution distribution;

    public ContinuousColumnar(ContinuousDistribution distribution) {
        this.distribution = distribution;
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        distribution.fill(random, x[0], 0, n);
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = distribution.logDensity(x[0][i]);
        }
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        for (int i = 0; i < n; i++) {
            x[0][i] = Numerics.finite(distribution.quantile(u[0][i]));
        }
    }

    /** Asks the scalar method wherever a column's formula gave no finite value: at and beyond the support's ends. */
    public static void recomputeNonFinite(ContinuousDistribution distribution, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(out[i])) {
                out[i] = distribution.logDensity(x[i]);
            }
        }
    }
}
