package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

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
import dev.croupier.random.RandomStream;

/** The exponential distribution, with density rate × exp(−rate × x). Draws are by the ziggurat method. */
public final class Exponential implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double rate;

    private Exponential(double rate) {
        this.rate = rate;
    }

    /** The exponential with this rate, whose mean is {@code 1 / rate}. */
    public static Exponential of(double rate) {
        Check.finite("1 / rate", 1 / Check.positive("rate", rate));
        return new Exponential(rate);
    }

    @Override
    public Support getSupport() {
        return Support.positive();
    }

    @Override
    public double logDensity(double x) {
        return x < 0 ? NEGATIVE_INFINITY : Scalars.log(rate) - rate * x;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double x = data.value(i);
        return x < 0 ? NEGATIVE_INFINITY : parameters.logScale(rate) - rate * x;
    }

    @Override
    public double cdf(double x) {
        return x <= 0 ? 0 : -Numerics.expm1(-rate * x);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : Scalars.exp(-rate * x);
    }

    @Override
    public double quantile(double p) {
        return -Numerics.log1p(-Check.probability("p", p)) / rate;
    }

    @Override
    public double inverseSurvival(double p) {
        return (0 - Scalars.log(Check.probability("p", p))) / rate;
    }

    @Override
    public double draw(RandomStream random) {
        return random.nextExponential() * (1 / rate);
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillExponential(out, from, to);
        rescale(out, from, to);
    }

    private void rescale(double[] x, int from, int to) {
        double mean = 1 / rate;
        if (mean != 1) {
            for (int i = from; i < to; i++) {
                x[i] *= mean;
            }
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double logRate = Scalars.log(rate);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = column[i] < 0 ? NEGATIVE_INFINITY : logRate - rate * column[i];
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                ColumnNumerics.exponentialQuantile(u[0], x[0], n);
                rescale(x[0], 0, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(1, 1).affine(0, 1 / rate);
    }

    @Override
    public String toString() {
        return "exponential(" + rate + ")";
    }
}
