package dev.croupier.internal.multivariate;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.text.ArrayText;
import java.util.Arrays;

/**
 * The normal x = mean + diag(sd)·L·z, with L the Cholesky factor of a correlation matrix. A likelihood makes one for
 * each datum, so it does no more than that needs; and it never squares an sd, which could overflow.
 */
public final class CorrelatedNormal extends UniformDriven implements HasMoments {
    private static final long serialVersionUID = 1L;

    private final double[] mean;
    private final double[] sds;
    private final double[] correlations;
    private final double[] root;

    /** With {@code correlations} as {@link Correlations} packs them. */
    public CorrelatedNormal(double[] mean, double[] sds, double[] correlations) {
        this.mean = PointChecks.finiteCopy("mean", mean);
        this.sds = Check.notNull("sds", sds).clone();
        this.correlations = Check.notNull("correlations", correlations).clone();
        int size = mean.length;
        if (sds.length != size) {
            throw Check.failure("sds", "have " + size + " entries, as the mean has", sds.length);
        }
        for (int j = 0; j < size; j++) {
            if (!(sds[j] > 0 && sds[j] < Double.POSITIVE_INFINITY)) {
                throw Check.failure("sds[" + j + "]", "be positive and finite", sds[j]);
            }
        }
        long pairs = size * (size - 1L) / 2;
        if (correlations.length != pairs) {
            throw Check.failure("correlations", "have " + pairs + " entries, one for each pair", correlations.length);
        }
        this.root = Correlations.root(correlations, size);
        if (root == null) {
            throw Check.failure("correlations", "make a positive definite matrix", ArrayText.of(correlations));
        }
    }

    @Override
    public int getDimension() {
        return mean.length;
    }

    @Override
    public Support support(int coordinate) {
        PointChecks.checkCoordinate(coordinate, mean.length);
        return Support.real();
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, mean.length);
        double[] z = new double[mean.length];
        double sum = -mean.length * Numerics.LOG_ROOT_2PI;
        for (int i = 0; i < z.length; i++) {
            int row = Correlations.start(i + 1);
            double rest = (point[i] - mean[i]) / sds[i];
            for (int k = 0; k < i; k++) {
                rest -= root[row + k] * z[k];
            }
            z[i] = rest / root[row + i];
            sum -= 0.5 * z[i] * z[i] + Scalars.log(Math.max(Double.MIN_VALUE, sds[i] * root[row + i]));
        }
        // Infinite terms of opposite sign make NaN of a point that is only very far away.
        return Double.isNaN(sum) && Arrays.stream(point).noneMatch(Double::isNaN) ? Double.NEGATIVE_INFINITY : sum;
    }

    @Override
    void transform(double[] point) {
        for (int k = 0; k < point.length; k++) {
            point[k] = Scalars.normalQuantile(point[k]);
        }
        for (int i = point.length - 1; i >= 0; i--) {
            double sum = 0;
            for (int k = 0; k <= i; k++) {
                sum += root[Correlations.start(i + 1) + k] * point[k];
            }
            point[i] = Numerics.finite(mean[i] + sds[i] * sum);
        }
    }

    @Override
    public Moments moments(int coordinate) {
        return new Moments(mean[coordinate], sds[coordinate] * sds[coordinate]);
    }

    @Override
    public String toString() {
        return "multivariateNormal(" + ArrayText.of(mean) + ", " + ArrayText.of(sds) + ", " + ArrayText.of(correlations)
                + ")";
    }
}
