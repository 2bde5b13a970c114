package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The Gumbel distribution of maxima: P(X ≤ x) = exp(−exp(−(x − location) / scale)). Draws are by inversion. */
public final class Gumbel implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    private static final double EULER = 0.5772156649015329;

    private final double location;
    private final double scale;

    private Gumbel(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    /** The Gumbel whose mode is {@code location}. */
    public static Gumbel of(double location, double scale) {
        return new Gumbel(Check.finite("location", location), Check.positive("scale", scale));
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double logDensity(double x) {
        double z = (location - x) / scale;
        return z == POSITIVE_INFINITY ? NEGATIVE_INFINITY : z - Scalars.exp(z) - Scalars.log(scale);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = (location - data.value(i)) / scale;
        return z - TableFunctions.exp(z) - parameters.logScale(scale);
    }

    @Override
    public double cdf(double x) {
        return Scalars.exp(-Scalars.exp((location - x) / scale));
    }

    @Override
    public double survival(double x) {
        return -Numerics.expm1(-Scalars.exp((location - x) / scale));
    }

    @Override
    public double quantile(double p) {
        return location - scale * Scalars.log(-Scalars.log(Check.probability("p", p)));
    }

    @Override
    public double inverseSurvival(double p) {
        return location - scale * Scalars.log(-Numerics.log1p(-Check.probability("p", p)));
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double logScale = Scalars.log(scale);
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                random.fillUniform(x[0], 0, n);
                transform(x, x, n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = (location - column[i]) / scale;
                }
                Columns.exp(out, 0, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = (location - column[i]) / scale - out[i] - logScale;
                }
                ContinuousColumnar.recomputeNonFinite(Gumbel.this, column, out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] column = x[0];
                Columns.log(u[0], column, n);
                for (int i = 0; i < n; i++) {
                    column[i] = -column[i];
                }
                Columns.log(column, column, n);
                for (int i = 0; i < n; i++) {
                    column[i] = location - scale * column[i];
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(EULER, Math.PI * Math.PI / 6).affine(location, scale);
    }

    @Override
    public String toString() {
        return "gumbel(" + location + ", " + scale + ")";
    }
}
