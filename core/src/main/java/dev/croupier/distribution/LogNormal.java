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

/** The distribution of exp(Y) for a normal Y. A draw too large for a double becomes the largest one. */
public final class LogNormal implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final Normal log;

    private LogNormal(Normal log) {
        this.log = log;
    }

    /** The log-normal whose log has this mean and standard deviation. */
    public static LogNormal of(double meanLog, double sdLog) {
        return new LogNormal(Normal.of(Check.finite("meanLog", meanLog), Check.positive("sdLog", sdLog)));
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        if (x <= 0) {
            return NEGATIVE_INFINITY;
        }
        double y = Scalars.log(x);
        return log.logDensity(y) - y;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double y = data.logValue(i);
        double z = (y - log.mean()) / log.sd();
        return -0.5 * z * z - y - (parameters.logScale(log.sd()) + Numerics.LOG_ROOT_2PI);
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : log.cdf(Scalars.log(x));
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : log.survival(Scalars.log(x));
    }

    @Override
    public double quantile(double p) {
        return Scalars.exp(log.quantile(p));
    }

    @Override
    public double inverseSurvival(double p) {
        return Scalars.exp(log.inverseSurvival(p));
    }

    @Internal
    @Override
    public double fromNormalScore(double z) {
        return Scalars.exp(log.fromNormalScore(z));
    }

    @Override
    public double draw(RandomStream random) {
        return Numerics.finite(Scalars.exp(log.draw(random)));
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        Columnar normal = log.columnar(capacity);
        double[][] logs = new double[1][capacity];
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                normal.draw(random, x, n);
                ColumnNumerics.scaledExp(x[0], 1, n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] y = logs[0];
                Columns.log(x[0], y, n);
                normal.logDensity(logs, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] -= y[i];
                }
                ContinuousColumnar.recomputeNonFinite(LogNormal.this, x[0], out, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                normal.transform(u, x, n);
                ColumnNumerics.scaledExp(x[0], 1, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double spread = log.sd() * log.sd();
        double mean = Scalars.exp(log.mean() + spread / 2);
        return new Moments(mean, mean * Numerics.expm1(spread) * mean);
    }

    @Override
    public String toString() {
        return "logNormal(" + log.mean() + ", " + log.sd() + ")";
    }
}
