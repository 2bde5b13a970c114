package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The uniform distribution on an interval. */
public final class Uniform implements ContinuousDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double lower;
    private final double upper;
    private final double width;

    private Uniform(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
        this.width = upper - lower;
    }

    /** The uniform from {@code lower} to {@code upper}, which must be the greater. */
    public static Uniform of(double lower, double upper) {
        checkInterval(lower, upper);
        return new Uniform(lower, upper);
    }

    static void checkInterval(double lower, double upper) {
        if (Check.finite("lower", lower) >= Check.finite("upper", upper)) {
            throw Check.failure("upper", "be greater than lower (" + lower + ")", upper);
        }
        Check.finite("upper - lower", upper - lower);
    }

    @Override
    public Support getSupport() {
        return new Support(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        return inside(x, -Scalars.log(width));
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double x = data.value(i);
        return x < lower || x > upper ? NEGATIVE_INFINITY : -parameters.logScale(width);
    }

    private double inside(double x, double height) {
        if (x >= lower && x <= upper) {
            return height;
        }
        return Double.isNaN(x) ? x : NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return Numerics.clamp((x - lower) / width, 0, 1);
    }

    @Override
    public double survival(double x) {
        return Numerics.clamp((upper - x) / width, 0, 1);
    }

    @Override
    public double quantile(double p) {
        return Check.probability("p", p) == 1 ? upper : lower + width * p;
    }

    @Override
    public double inverseSurvival(double p) {
        return Check.probability("p", p) == 1 ? lower : upper - width * p;
    }

    @Override
    public double draw(RandomStream random) {
        return lower + width * random.nextUniform();
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        random.fillUniform(out, from, to);
        if (lower != 0 || width != 1) {
            stretch(out, out, from, to);
        }
    }

    private void stretch(double[] u, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = lower + width * u[i];
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double height = -Scalars.log(width);
        return new ContinuousColumnar(this) {
            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    out[i] = inside(column[i], height);
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                stretch(u[0], x[0], 0, n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(0.5, 1.0 / 12).affine(lower, width);
    }

    @Override
    public String toString() {
        return "uniform(" + lower + ", " + upper + ")";
    }
}
