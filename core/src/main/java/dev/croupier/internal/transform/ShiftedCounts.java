package dev.croupier.internal.transform;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.random.RandomStream;

/** The distribution of a count plus a constant. The ends of a long's range stand for infinity, and stay put. */
public final class ShiftedCounts implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final DiscreteDistribution base;
    private final long shift;

    public ShiftedCounts(DiscreteDistribution base, long shift) {
        this.base = base;
        this.shift = shift;
    }

    private static long plus(long k, long offset) {
        if (k == Long.MAX_VALUE || k == Long.MIN_VALUE) {
            return k;
        }
        long sum = k + offset;
        return (sum < k) == (offset < 0) ? sum : offset < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    @Override
    public Support getSupport() {
        Support range = base.getSupport();
        return new Support(range.getLower() + (double) shift, range.getUpper() + (double) shift);
    }

    @Override
    public double logDensity(long k) {
        return base.logDensity(plus(k, -shift));
    }

    @Override
    public double cdf(long k) {
        return base.cdf(plus(k, -shift));
    }

    @Override
    public double survival(long k) {
        return base.survival(plus(k, -shift));
    }

    @Override
    public long quantile(double p) {
        return plus(base.quantile(p), shift);
    }

    @Override
    public long inverseSurvival(double p) {
        return plus(base.inverseSurvival(p), shift);
    }

    @Override
    public long draw(RandomStream random) {
        return plus(base.draw(random), shift);
    }

    @Override
    public Moments moments(int coordinate) {
        return Moments.of(base, 0).affine((double) shift, 1);
    }

    @Override
    public String toString() {
        return base + ".shiftedBy(" + shift + ")";
    }
}
