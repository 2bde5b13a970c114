package dev.croupier.distribution;

import dev.croupier.random.RandomStream;

/** Columns of a discrete distribution by way of its scalar methods. */
class DiscreteColumnar implements Columnar {
    private final DiscreteDistribution distribution;
    private final long[] counts;

    DiscreteColumnar(DiscreteDistribution distribution, int capacity) {
        this.distribution = distribution;
        this.counts = new long[capacity];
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
            out[i] = k == Math.rint(k) ? distribution.logDensity((long) k) : Double.NEGATIVE_INFINITY;
        }
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        for (int i = 0; i < n; i++) {
            x[0][i] = (double) distribution.quantile(u[0][i]);
        }
    }
}
