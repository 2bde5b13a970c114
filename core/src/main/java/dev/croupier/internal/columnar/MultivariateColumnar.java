package dev.croupier.internal.columnar;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.random.RandomStream;

/** Columns of a multivariate distribution, one point at a time. */
public class MultivariateColumnar implements Columnar {
    private final MultivariateDistribution distribution;
    private final double[] point;

    public MultivariateColumnar(MultivariateDistribution distribution) {
        this.distribution = distribution;
        this.point = new double[distribution.getDimension()];
    }

    @Override
    public void draw(RandomStream random, double[][] x, int n) {
        for (int i = 0; i < n; i++) {
            distribution.draw(random, point);
            for (int j = 0; j < point.length; j++) {
                x[j][i] = point[j];
            }
        }
    }

    @Override
    public void logDensity(double[][] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = distribution.logDensity(row(x, i));
        }
    }

    /** Point i of the columns, in this instance's scratch space. */
    protected final double[] row(double[][] x, int i) {
        for (int j = 0; j < point.length; j++) {
            point[j] = x[j][i];
        }
        return point;
    }

    @Override
    public void transform(double[][] u, double[][] x, int n) {
        throw new UnsupportedOperationException(distribution + " cannot be driven by uniforms");
    }
}
