package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The magnitude of a Cauchy variable centred on 0: a common prior for a scale. Draws are by inversion. */
public final class HalfCauchy implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final double LOG_PEAK = Numerics.LOG_2 - Numerics.LOG_PI;

    private final double scale;

    private HalfCauchy(double scale) {
        this.scale = scale;
    }

    /** The half-Cauchy whose median is {@code scale}. */
    public static HalfCauchy of(double scale) {
        return new HalfCauchy(Check.positive("scale", scale));
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        return x < 0 ? NEGATIVE_INFINITY : LOG_PEAK - Scalars.log(scale) - Numerics.log1pSquare(x / scale);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = data.value(i) / scale;
        return data.value(i) < 0 ? NEGATIVE_INFINITY : LOG_PEAK - TableFunctions.log(scale * (1 + z * z));
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : Math.atan2(x, scale) / (Math.PI / 2);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : Math.atan2(scale, x) / (Math.PI / 2);
    }

    @Override
    public double quantile(double p) {
        return scale * Cauchy.tanOfQuarterTurns(Check.probability("p", p), 1 - p);
    }

    @Override
    public double inverseSurvival(double p) {
        return scale * Cauchy.tanOfQuarterTurns(1 - p, Check.probability("p", p));
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillUniform(out, from, to);
        invert(out, out, from, to);
    }

    private void invert(double[] u, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = scale * Cauchy.tanOfQuarterTurns(u[i], 1 - u[i]);
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double peak = logDensity(0);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                ColumnNumerics.powerLaw(x[0], 0, scale, 1, peak, out, n);
                ColumnNumerics.excludeBelow(0, x[0], out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                invert(u[0], x[0], 0, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public String toString() {
        return "halfCauchy(" + scale + ")";
    }
}
