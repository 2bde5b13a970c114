package dev.croupier.internal.multivariate;

import dev.croupier.distribution.Beta;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.CountMasses;

/**
 * Independent draws in ascending order, with density n! Π f(xₖ). They are made in order and not sorted, so that the map
 * from uniforms is smooth and one to one: by Rényi's (1953) representation, −log P(X &gt; xₖ) grows by an exponential
 * over n − k at each step.
 */
public final class OrderStatistics extends UniformDriven implements HasMoments {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SIZE = 1 << 20;

    private final ContinuousDistribution each;
    private final int size;

    public OrderStatistics(ContinuousDistribution each, int n) {
        this.each = each;
        this.size = Check.between("n", n, 1, MAX_SIZE);
    }

    @Override
    public int getDimension() {
        return size;
    }

    @Override
    public Support support(int coordinate) {
        PointChecks.checkCoordinate(coordinate, size);
        return each.getSupport();
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, size);
        double sum = CountMasses.logFactorial(size);
        for (int k = 0; k < size; k++) {
            double term = each.logDensity(point[k]);
            if (term == Double.NEGATIVE_INFINITY || (k > 0 && point[k] < point[k - 1])) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += term;
        }
        return sum;
    }

    @Override
    void transform(double[] point) {
        double logAbove = 0;
        for (int k = 0; k < size; k++) {
            logAbove += Numerics.log1p(-point[k]) / (size - k);
            double x = logAbove > -Numerics.LOG_2
                    ? each.quantile(-Numerics.expm1(logAbove))
                    : each.inverseSurvival(Scalars.exp(logAbove));
            // Rounding must not undo the order.
            point[k] = Numerics.finite(k == 0 ? x : Math.max(x, point[k - 1]));
        }
    }

    @Override
    public DensityKind densityKind() {
        return each.densityKind();
    }

    @Override
    public boolean hasJointConstraint() {
        return true;
    }

    @Override
    public Moments moments(int coordinate) {
        // The uniforms' order statistics are betas.
        Beta below = Beta.of(coordinate + 1.0, (double) size - coordinate);
        Beta above = Beta.of((double) size - coordinate, coordinate + 1.0);
        return Moments.byQuadrature(
                p -> each.quantile(below.quantile(p)), p -> each.inverseSurvival(above.quantile(p)));
    }

    @Override
    public String toString() {
        return each + ".ordered(" + size + ")";
    }
}
