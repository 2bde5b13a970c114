package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.linalg.AffineMap;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.multivariate.CorrelatedNormal;
import dev.croupier.internal.multivariate.Correlations;
import dev.croupier.random.RandomStream;

/**
 * The multivariate normal distribution. The covariance may be singular: draws then lie in a subspace, and {@link
 * #logDensity} throws {@link UnsupportedOperationException}.
 */
public final class MultivariateNormal implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final AffineMap shape;
    private final double logPeak;

    private MultivariateNormal(AffineMap shape) {
        this.shape = shape;
        this.logPeak = -shape.logVolume() - shape.dimension() * Numerics.LOG_ROOT_2PI;
    }

    /** The normal with this mean and this symmetric, positive semi-definite covariance. */
    public static MultivariateNormal of(double[] mean, double[][] covariance) {
        return new MultivariateNormal(AffineMap.of("mean", mean, "covariance", covariance));
    }

    /** The normal with these means and standard deviations, and this positive definite correlation matrix. */
    public static MultivariateDistribution of(double[] mean, double[] sds, double[][] correlation) {
        return of(mean, sds, Correlations.packed(correlation, Check.notNull("mean", mean).length));
    }

    /** The same, with the correlations below the diagonal, row by row, as in a draw of {@link Lkj}. */
    public static MultivariateDistribution of(double[] mean, double[] sds, double[] correlations) {
        return CorrelatedNormal.of(mean, sds, correlations);
    }

    @Override
    public int getDimension() {
        return shape.dimension();
    }

    @Override
    public Support support(int coordinate) {
        return shape.support(coordinate);
    }

    @Override
    public double logDensity(double[] point) {
        return logPeak - 0.5 * shape.squaredDistance(point);
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        shape.draw(random, 1, point);
    }

    @Internal
    @Override
    public DensityKind densityKind() {
        return shape.densityKind();
    }

    @Internal
    @Override
    public int uniformDimension() {
        return shape.dimension();
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double[] scratch = new double[capacity];
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                shape.drawOffsets(random, x, n);
                shape.addCentre(x, n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                shape.squaredDistance(x, scratch, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = logPeak - 0.5 * out[i];
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                shape.transformOffsets(u, x, n);
                shape.addCentre(x, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(shape.centre(coordinate), shape.variance(coordinate));
    }

    @Override
    public String toString() {
        return "multivariateNormal(" + shape + ")";
    }
}
