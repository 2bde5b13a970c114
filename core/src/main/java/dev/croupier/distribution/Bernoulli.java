package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** One trial: 1 with probability p, otherwise 0. */
public final class Bernoulli implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double success;

    private Bernoulli(double success) {
        this.success = success;
    }

    /** The trial that gives 1 with probability {@code p}. */
    public static Bernoulli of(double p) {
        return new Bernoulli(Check.probability("p", p));
    }

    /** The trial with log(p / (1 − p)) = logit. Its log density holds even where p would round to 0 or 1. */
    public static DiscreteDistribution ofLogit(double logit) {
        return Binomial.ofLogit(1, logit);
    }

    @Override
    public Support getSupport() {
        return new Support(success == 1 ? 1 : 0, success == 0 ? 0 : 1);
    }

    @Override
    public double logDensity(long k) {
        if (k == 0) {
            return Numerics.log1p(-success);
        }
        return k == 1 ? Scalars.log(success) : NEGATIVE_INFINITY;
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double k = data.value(i);
        return k <= 1 ? k * parameters.logScale(success) + (1 - k) * parameters.logComplement(success) : Double.NaN;
    }

    @Override
    public double cdf(long k) {
        return k < 0 ? 0 : k == 0 ? 1 - success : 1;
    }

    @Override
    public double survival(long k) {
        return k < 0 ? 1 : k == 0 ? success : 0;
    }

    @Override
    public long quantile(double p) {
        return Check.probability("p", p) > 1 - success || success == 1 || p == 1 && success > 0 ? 1 : 0;
    }

    @Override
    public long inverseSurvival(double p) {
        return Check.probability("p", p) < success || success == 1 ? 1 : 0;
    }

    @Override
    public long draw(RandomStream random) {
        return isSuccess(random.nextUniform());
    }

    /** The sign bit of the difference, because a branch on a coin toss cannot be predicted. */
    private long isSuccess(double u) {
        return Double.doubleToRawLongBits(1 - success - u) >>> 63;
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double[] logs = {logDensity(0), logDensity(1)};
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
                    int k = (int) column[i] & 1;
                    out[i] = k == column[i] ? logs[k] : NEGATIVE_INFINITY;
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                double[] column = x[0];
                double[] uniforms = u[0];
                for (int i = 0; i < n; i++) {
                    column[i] = (double) isSuccess(uniforms[i]);
                }
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(success, success * (1 - success));
    }

    @Override
    public String toString() {
        return "bernoulli(" + success + ")";
    }
}
