package dev.croupier.internal.multivariate;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.Recent;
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
    private static final Recent<CorrelatedNormal> RECENT = new Recent<>();

    private final double[] mean;
    private final double[] sds;
    private final double[] correlations;
    private final double[] root;

    /** The logs of the diagonal of diag(sd)·L. */
    private final double[] logDiagonal;

    private CorrelatedNormal(double[] mean, CorrelatedNormal alike) {
        this.mean = mean;
        this.sds = alike.sds;
        this.correlations = alike.correlations;
        this.root = alike.root;
        this.logDiagonal = alike.logDiagonal;
    }

    private CorrelatedNormal(double[] mean, double[] sds, double[] correlations) {
        this.mean = mean;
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
        this.logDiagonal = new double[size];
        for (int i = 0; i < size; i++) {
            logDiagonal[i] = Scalars.log(Math.max(Double.MIN_VALUE, sds[i] * root[Correlations.start(i + 1) + i]));
        }
    }

    /** With {@code correlations} as {@link Correlations} packs them. */
    public static CorrelatedNormal of(double[] mean, double[] sds, double[] correlations) {
        double[] copy = PointChecks.finiteCopy("mean", mean);
        CorrelatedNormal last = RECENT.get();
        if (last != null
                && last.mean.length == mean.length
                && Arrays.equals(last.sds, sds)
                && Arrays.equals(last.correlations, correlations)) {
            return new CorrelatedNormal(copy, last);
        }
        CorrelatedNormal made = new CorrelatedNormal(copy, sds, correlations);
        return copy.length <= Recent.MAX_DIMENSION ? RECENT.note(made) : made;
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
            sum -= 0.5 * z[i] * z[i] + logDiagonal[i];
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
