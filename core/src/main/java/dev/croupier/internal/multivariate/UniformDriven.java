package dev.croupier.internal.multivariate;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.random.RandomStream;

/** A distribution whose draws are a smooth map of as many uniforms as it has coordinates, a point at a time. */
abstract class UniformDriven implements MultivariateDistribution {
    private static final long serialVersionUID = 1L;

    /** Replaces uniforms in (0, 1) by the draw that they stand for. */
    abstract void transform(double[] point);

    @Override
    public final void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, getDimension());
        random.fillUniform(point, 0, point.length);
        transform(point);
    }

    @Override
    public final int uniformDimension() {
        return getDimension();
    }

    @Override
    public final Columnar columnar(int capacity) {
        return new MultivariateColumnar(this) {
            @Override
            public void transform(double[][] u, double[][] x, int n) {
                for (int i = 0; i < n; i++) {
                    double[] point = row(u, i);
                    UniformDriven.this.transform(point);
                    for (int j = 0; j < point.length; j++) {
                        x[j][i] = point[j];
                    }
                }
            }
        };
    }
}
