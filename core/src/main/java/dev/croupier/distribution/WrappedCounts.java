package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Search;

/** Another library's distribution on the ints, whose greatest int stands for infinity. */
abstract class WrappedCounts extends InvertedCounts {
    private static final long serialVersionUID = 1L;

    private final int lower;
    private final int upper;

    WrappedCounts(int lower, int upper) {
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
}
