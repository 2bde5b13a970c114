package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.ColumnNumerics;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/**
 * The number of trials up to and including the first success: 1, 2, 3 and so on, with mean 1 / p. A draw or quantile
 * too large for a long, which takes p below about 10⁻¹⁷, becomes {@link Long#MAX_VALUE}; estimators work in doubles and
 * have no such limit.
 */
public final class Geometric implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double success;
    /** Zero until it is first wanted, since a likelihood never does. */
    private transient volatile double rate;

    private Geometric(double success) {
        this.success = success;
    }

    /** The wait for a success of probability {@code p}, which must be above 0. */
    public static Geometric of(double p) {
        if (!(p > 0 && p <= 1)) {
            throw Check.failure("p", "lie in (0, 1]", p);
        }
        return new Geometric(p);
    }

    /** A draw is an exponential of this rate, rounded up. */
    private double rate() {
        double known = rate;
        if (known == 0) {
            known = -Numerics.log1p(-success);
            rate = known;
        }
        return known;
    }

    @Override
    public Support getSupport() {
        return new Support(1, success == 1 ? 1 : POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(long k) {
        return k < 1 ? NEGATIVE_INFINITY : Scalars.log(success) - Numerics.times(k - 1.0, rate());
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double k = data.value(i);
        return k >= 1 ? parameters.logScale(success) + (k - 1) * parameters.logComplement(success) : Double.NaN;
    }

    @Override
    public double cdf(long k) {
        return k < 1 ? 0 : k == 1 ? success : -Numerics.expm1(-rate() * k);
    }

    @Override
    public double survival(long k) {
        return k < 1 ? 1 : k == 1 ? 1 - success : Scalars.exp(-rate() * k);
    }

    @Override
    public long quantile(double p) {
        if (Check.probability("p", p) == 1) {
            return inverseSurvival(0);
        }
        return Search.leastLong(k -> cdf(k) >= p, (long) trials(-Numerics.log1p(-p)), 1, Long.MAX_VALUE);
    }

    @Override
    public long inverseSurvival(double p) {
        if (Check.probability("p", p) == 0) {
            return success == 1 ? 1 : Long.MAX_VALUE;
        }
        return Search.leastLong(k -> survival(k) <= p, (long) trials(-Scalars.log(p)), 1, Long.MAX_VALUE);
    }

    @Override
    public long draw(RandomStream random) {
        return (long) trials(random.nextExponential());
    }

    private double trials(double exponential) {
        return Numerics.finite(Math.floor(exponential / rate()) + 1);
    }

    private void trials(double[] exponentials, int n) {
        for (int i = 0; i < n; i++) {
            exponentials[i] = trials(exponentials[i]);
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        double first = logDensity(1);
        return new Columnar() {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                random.fillExponential(x[0], 0, n);
                trials(x[0], n);
            }

            @Override
            public void logDensity(double[][] x, double[] out, int n) {
                for (int i = 0; i < n; i++) {
                    double k = x[0][i];
                    out[i] = k >= 1 && k == Math.rint(k) ? first - Numerics.times(k - 1, rate()) : NEGATIVE_INFINITY;
                }
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                ColumnNumerics.exponentialQuantile(u[0], x[0], n);
                trials(x[0], n);
            }
        };
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(1 / success, (1 - success) / success / success);
    }

    @Override
    public String toString() {
        return "geometric(" + success + ")";
    }
}
