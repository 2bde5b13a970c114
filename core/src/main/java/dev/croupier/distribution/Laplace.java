package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The Laplace or double exponential distribution, with density exp(−|x − location| / scale) / (2 scale). */
public final class Laplace implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double location;
    private final double scale;

    private Laplace(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    /** The Laplace with mean {@code location} and mean absolute deviation {@code scale}. */
    public static Laplace of(double location, double scale) {
        return new Laplace(Check.finite("location", location), Check.positive("scale", scale));
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double logDensity(double x) {
        return -Math.abs(x - location) / scale - Scalars.log(scale) - Numerics.LOG_2;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        return -Math.abs(data.value(i) - location) / scale - (parameters.logScale(scale) + Numerics.LOG_2);
    }

    @Override
    public double cdf(double x) {
        return standardCdf((x - location) / scale);
    }

    @Override
    public double survival(double x) {
        return standardCdf((location - x) / scale);
    }

    private static double standardCdf(double z) {
        return z < 0 ? Scalars.exp(z) / 2 : 1 - Scalars.exp(-z) / 2;
    }

    @Override
    public double quantile(double p) {
        return location + scale * standardQuantile(Check.probability("p", p));
    }

    @Override
    public double inverseSurvival(double p) {
        return location - scale * standardQuantile(Check.probability("p", p));
    }

    private static double standardQuantile(double p) {
        return Math.copySign(Scalars.log(2 * Math.min(p, 1 - p)), p - 0.5);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double peak = logDensity(location);
        double[][] uniforms = new double[1][capacity];
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                random.fillUniform(uniforms[0], 0, n);
                transform(uniforms, x, n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = peak - Math.abs(column[i] - location) / scale;
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] p = u[0];
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    column[i] = 2 * Math.min(p[i], 1 - p[i]);
                }
                Columns.log(column, column, n);
                for (int i = 0; i < n; i++) {
                    column[i] = location + scale * Math.copySign(column[i], p[i] - 0.5);
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(0, 2).affine(location, scale);
    }

    @Override
    public String toString() {
        return "laplace(" + location + ", " + scale + ")";
    }
}
