package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The normal distribution. Draws are by the ziggurat method. */
public final class Normal implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double mean;
    private final double sd;

    private Normal(double mean, double sd) {
        this.mean = mean;
        this.sd = sd;
    }

    /** The normal with this mean and standard deviation. */
    public static Normal of(double mean, double sd) {
        return new Normal(Check.finite("mean", mean), Check.positive("sd", sd));
    }

    /** The log density of {@code of(mean, sd)} at {@code x}, for likelihoods. */
    public static double logDensity(double x, double mean, double sd) {
        if (!(sd > 0)) {
            throw Check.failure("sd", "be positive", sd);
        }
        double z = (x - mean) / sd;
        return -0.5 * z * z - (Scalars.log(sd) + Numerics.LOG_ROOT_2PI);
    }

    @Override
    public double logDensity(double x) {
        return logDensity(x, mean, sd);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double z = (data.value(i) - mean) / sd;
        return -0.5 * z * z - (parameters.logScale(sd) + Numerics.LOG_ROOT_2PI);
    }

    @Internal
    public double mean() {
        return mean;
    }

    @Internal
    public double sd() {
        return sd;
    }

    @Override
    public Support getSupport() {
        return Support.real();
    }

    @Override
    public double cdf(double x) {
        return Scalars.normalCdf((x - mean) / sd);
    }

    @Override
    public double survival(double x) {
        return Scalars.normalCdf((mean - x) / sd);
    }

    @Override
    public double quantile(double p) {
        return mean + sd * Scalars.normalQuantile(Check.probability("p", p));
    }

    @Override
    public double inverseSurvival(double p) {
        return mean - sd * Scalars.normalQuantile(Check.probability("p", p));
    }

    @Internal
    @Override
    public double fromNormalScore(double z) {
        return mean + sd * z;
    }

    @Override
    public double draw(RandomStream random) {
        return mean + sd * random.nextGaussian();
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillGaussian(out, from, to);
        rescale(out, from, to);
    }

    private void rescale(double[] z, int from, int to) {
        if (mean != 0 || sd != 1) {
            for (int i = from; i < to; i++) {
                z[i] = mean + sd * z[i];
            }
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double constant = Scalars.log(sd) + Numerics.LOG_ROOT_2PI;
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                if (sd < Double.MIN_NORMAL) {
                    super.logDensity(x, out, n);
                } else {
                    parabola(x[0], mean, 1 / sd, constant, out, n);
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                Columns.normalQuantile(u[0], x[0], n);
                rescale(x[0], 0, n);
            }
        };
    }

    private static void parabola(double[] x, double centre, double precision, double constant, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double z = (x[i] - centre) * precision;
            out[i] = -0.5 * z * z - constant;
        }
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(mean, sd * sd);
    }

    @Override
    public String toString() {
        return "normal(" + mean + ", " + sd + ")";
    }
}
