package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Columns;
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
 * The gamma distribution, with density proportional to x^(shape − 1) exp(−x / scale). With a tiny shape many draws are
 * too small for a double and round to 0: {@link #drawLog} and {@link #logDraws} keep them apart.
 */
public final class Gamma implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;

    /** Made when first wanted, since a likelihood never does. Threads may race to make it. */
    private transient GammaTail standard;

    private Gamma(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
    }

    /** The gamma whose mean is {@code shape * scale}. */
    public static Gamma of(double shape, double scale) {
        Check.finite("shape * scale", Check.positive("shape", shape) * Check.positive("scale", scale));
        return new Gamma(shape, scale);
    }

    private GammaTail standard() {
        GammaTail known = standard;
        if (known == null) {
            known = new GammaTail(shape);
            standard = known;
        }
        return known;
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        double y = x / scale;
        if (x < 0 || y == POSITIVE_INFINITY) {
            return NEGATIVE_INFINITY;
        }
        if (shape > GammaTail.MAX_DIRECT_SHAPE && y >= Double.MIN_NORMAL) {
            return standard().logDensityOfLog(y) - Scalars.log(x);
        }
        double logScale = Scalars.log(scale);
        return Numerics.times(shape - 1, Scalars.log(x) - logScale)
                - y
                - standard().logGamma()
                - logScale;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double logScale = parameters.logScale(scale);
        return (shape - 1) * (data.logValue(i) - logScale)
                - data.value(i) / scale
                - parameters.logGamma(shape)
                - logScale;
    }

    @Override
    public double cdf(double x) {
        return standard().tail(x / scale, false);
    }

    @Override
    public double survival(double x) {
        return standard().tail(x / scale, true);
    }

    @Override
    public double quantile(double p) {
        return scale * standard().inverse(Check.probability("p", p), false);
    }

    @Override
    public double inverseSurvival(double p) {
        return scale * standard().inverse(Check.probability("p", p), true);
    }

    @Override
    public double draw(RandomStream random) {
        return scale * random.nextGamma(shape);
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillGamma(shape, out, from, to);
        if (scale != 1) {
            for (int i = from; i < to; i++) {
                out[i] *= scale;
            }
        }
    }

    /** The log of one draw, finite even where the draw would round to 0. */
    public double drawLog(RandomStream random) {
        return Scalars.log(scale) + random.nextLogGamma(shape);
    }

    /** The logs of {@code n} draws, the same for the same seed. */
    public double[] logDraws(int n, long seed) {
        double[] out = new double[(int) Check.atLeast("n", n, 0)];
        RandomStream.of(seed).fillLogGamma(shape, out, 0, n);
        double logScale = Scalars.log(scale);
        for (int i = 0; i < n; i++) {
            out[i] += logScale;
        }
        return out;
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        NormalScoreTable table = new NormalScoreTable(standard()::logRatioAtScore);
        double constant = standard().logGamma() + shape * Scalars.log(scale);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                if (shape > GammaTail.MAX_DIRECT_SHAPE) {
                    super.logDensity(x, out, n);
                    return;
                }
                double[] column = x[0];
                Columns.log(column, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = (shape - 1) * out[i] - column[i] / scale - constant;
                }
                ContinuousColumnar.recomputeNonFinite(Gamma.this, column, out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                table.atUniforms(u[0], x[0], n);
                ColumnNumerics.scaledExp(x[0], shape * scale, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(shape, shape).affine(0, scale);
    }

    @Override
    public String toString() {
        return "gamma(" + shape + ", " + scale + ")";
    }
}
