package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.GammaTail;
import dev.croupier.internal.table.NormalScoreTable;
import dev.croupier.random.RandomStream;

/**
 * The inverse gamma distribution, with density proportional to x^(−shape − 1) exp(−scale / x). With a tiny shape many
 * draws are too large for a double, and become the largest one.
 */
public final class InverseGamma implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;

    /** Made when first wanted, since a likelihood never does. Threads may race to make it. */
    private transient GammaTail reciprocal;

    private InverseGamma(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
    }

    /** That of {@code scale} over a gamma of scale 1. For a shape above 1 its mean is {@code scale / (shape - 1)}. */
    public static InverseGamma of(double shape, double scale) {
        Check.positive("scale / shape", Check.positive("scale", scale) / Check.positive("shape", shape));
        return new InverseGamma(shape, scale);
    }

    private GammaTail reciprocal() {
        GammaTail known = reciprocal;
        if (known == null) {
            known = new GammaTail(shape);
            reciprocal = known;
        }
        return known;
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        double y = scale / x;
        if (x <= 0 || x == POSITIVE_INFINITY || y == POSITIVE_INFINITY) {
            return NEGATIVE_INFINITY;
        }
        double logX = Scalars.log(x);
        return (y < Double.MIN_NORMAL
                        ? shape * (Scalars.log(scale) - logX) - reciprocal().logGamma()
                        : reciprocal().logDensityOfLog(y))
                - logX;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double logX = data.logValue(i);
        return shape * (parameters.logScale(scale) - logX) - scale / data.value(i) - parameters.logGamma(shape) - logX;
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : reciprocal().tail(scale / x, true);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : reciprocal().tail(scale / x, false);
    }

    @Override
    public double quantile(double p) {
        return scale / reciprocal().inverse(Check.probability("p", p), true);
    }

    @Override
    public double inverseSurvival(double p) {
        return scale / reciprocal().inverse(Check.probability("p", p), false);
    }

    @Override
    public double draw(RandomStream random) {
        return Numerics.finite(scale / random.nextGamma(shape));
    }

    /** Finite, as draws are: under the customary vague prior, half of the mass lies beyond the largest double. */
    @Internal
    @Override
    public double fromNormalScore(double z) {
        return Numerics.finite(ContinuousDistribution.super.fromNormalScore(z));
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        NormalScoreTable table = new NormalScoreTable(z -> -reciprocal().logRatioAtScore(-z));
        return new ContinuousColumnar(this) {
            @Override
            public void transform(double[][] u, double[][] x, int n) {
                table.atUniforms(u[0], x[0], n);
                ColumnNumerics.scaledExp(x[0], scale / shape, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double mean = shape > 1 ? scale / (shape - 1) : Double.POSITIVE_INFINITY;
        return new Moments(mean, shape > 2 ? mean * mean / (shape - 2) : Double.POSITIVE_INFINITY);
    }

    @Override
    public String toString() {
        return "inverseGamma(" + shape + ", " + scale + ")";
    }
}
