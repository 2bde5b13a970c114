package dev.croupier.internal.columnar;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/** Columns of a discrete distribution by way of its scalar methods. */
public class DiscreteColumnar implements Columnar {
    private static final int REMEMBERED = 256;

    private final DiscreteDistribution distribution;
    private final long[] counts;
    // The log density last found for each remainder: columns repeat few values, and each costs several logs.
    private final double[] seen = new double[REMEMBERED];
    private final double[] logs = new double[REMEMBERED];

    public DiscreteColumnar(DiscreteDistribution distribution, int capacity) {
        this.distribution = distribution;
        this.counts = new long[capacity];
        Arrays.fill(seen, Double.NaN);
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        distribution.fill(random, counts, 0, n);
        for (int i = 0; i < n; i++) {
            x[0][i] = (double) counts[i];
        }
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double k = x[0][i];
            int slot = (int) k & (REMEMBERED - 1);
            if (seen[slot] != k) {
                logs[slot] = k == Math.rint(k) ? distribution.logDensity((long) k) : Double.NEGATIVE_INFINITY;
                seen[slot] = k;
            }
            out[i] = logs[slot];
        }
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        for (int i = 0; i < n; i++) {
            x[0][i] = (double) distribution.quantile(u[0][i]);
        }
    }
}
