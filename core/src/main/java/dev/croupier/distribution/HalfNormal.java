package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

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
import dev.croupier.random.RandomStream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.InverseErf;

/** The magnitude of a normal variable centred on 0. */
public final class HalfNormal implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double sd;

    private HalfNormal(double sd) {
        this.sd = sd;
    }

    /** The distribution of |X|, where X is normal with mean 0 and standard deviation {@code sd}. */
    public static HalfNormal of(double sd) {
        return new HalfNormal(Check.positive("sd", sd));
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        return x < 0 ? NEGATIVE_INFINITY : Normal.logDensity(x, 0, sd) + Numerics.LOG_2;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = data.value(i) / sd;
        return data.value(i) < 0
                ? NEGATIVE_INFINITY
                : -0.5 * z * z - (parameters.logScale(sd) + (Numerics.LOG_ROOT_2PI - Numerics.LOG_2));
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : Erf.value(x / sd / Numerics.ROOT_2);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : 2 * Scalars.normalCdf(-x / sd);
    }

    @Override
    public double quantile(double p) {
        return Check.probability("p", p) < 0.5 ? sd * (Numerics.ROOT_2 * InverseErf.value(p)) : inverseSurvival(1 - p);
    }

    @Override
    public double inverseSurvival(double p) {
        return sd * (0 - Scalars.normalQuantile(Check.probability("p", p) / 2));
    }

    @Override
    public double draw(RandomStream random) {
        return sd * Math.abs(random.nextGaussian());
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillGaussian(out, from, to);
        for (int i = from; i < to; i++) {
            out[i] = sd * Math.abs(out[i]);
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        Columnar normal = Normal.of(0, sd).columnar(capacity);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                normal.logDensity(x, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] += Numerics.LOG_2;
                }
                ColumnNumerics.excludeBelow(0, x[0], out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] uniforms = u[0];
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    column[i] = (1 - uniforms[i]) / 2;
                }
                Columns.normalQuantile(column, column, n);
                // The subtraction has rounded away the digits of a small uniform.
                for (int i = 0; i < n; i++) {
                    column[i] = uniforms[i] < 0x1p-8 ? quantile(uniforms[i]) : -sd * column[i];
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI).affine(0, sd);
    }

    @Override
    public String toString() {
        return "halfNormal(" + sd + ")";
    }
}
