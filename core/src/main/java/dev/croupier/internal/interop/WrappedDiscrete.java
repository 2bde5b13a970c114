package dev.croupier.internal.interop;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.table.InversionSampler;
import dev.croupier.random.RandomStream;

/** Another library's distribution on the ints, whose greatest int stands for infinity. */
abstract class WrappedDiscrete implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;

    private final int lower;
    private final int upper;
    private final Lazy<InversionSampler> sampler = new Lazy<>(() -> new InversionSampler(this));

    WrappedDiscrete(int lower, int upper) {
        this.lower = lower;
        this.upper = upper;
    }

    abstract double logMass(int k);

    /** P(X &gt; k) if {@code above}, else P(X ≤ k). */
    abstract double tail(int k, boolean above);

    @Override
    public Support getSupport() {
        return new Support(
                lower, upper == Integer.MAX_VALUE && tail(upper - 1, true) < 1e-12 ? POSITIVE_INFINITY : upper);
    }

    @Override
    public double logDensity(long k) {
        return k < lower || k > upper ? NEGATIVE_INFINITY : logMass((int) k);
    }

    @Override
    public double cdf(long k) {
        return k < lower ? 0 : k >= upper ? 1 : tail((int) k, false);
    }

    @Override
    public double survival(long k) {
        return k < lower ? 1 : k >= upper ? 0 : tail((int) k, true);
    }

    @Override
    public long quantile(double p) {
        return Check.probability("p", p) == 1 ? upper : Search.leastLong(k -> cdf(k) >= p, 0, lower, upper);
    }

    @Override
    public long inverseSurvival(double p) {
        return Check.probability("p", p) == 0 ? upper : Search.leastLong(k -> survival(k) <= p, 0, lower, upper);
    }

    @Override
    public long draw(RandomStream random) {
        return sampler.get().draw(random);
    }

    @Override
    public void fill(RandomStream random, long[] out, int from, int to) {
        sampler.get().fill(random, out, from, to);
    }

    @Override
    public Columnar columnar(int capacity) {
        return sampler.get().columnar();
    }
}
