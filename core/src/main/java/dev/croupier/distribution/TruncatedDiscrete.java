package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.mixture.DiscreteMixture;
import dev.croupier.internal.truncation.DiscreteTruncation;
import dev.croupier.internal.truncation.Truncation;

/**
 * A discrete distribution confined to a range, ends included. It stays right however far out or narrow the range is:
 * where differences of the CDF would cancel or underflow, it sums the probabilities instead. Draws are by inversion.
 */
public final class TruncatedDiscrete extends DiscreteInversionDistribution {
    private static final long serialVersionUID = 1L;

    private final DiscreteDistribution base;
    private final long lower;
    private final long upper;
    private final DiscreteDistribution body;
    private final double logMass;

    TruncatedDiscrete(DiscreteDistribution base, long lower, long upper) {
        if (upper < lower) {
            throw Check.failure("upper", "be at least lower (" + lower + ")", upper);
        }
        this.base = base;
        this.lower = lower;
        this.upper = upper;
        Truncation<DiscreteDistribution> truncation = truncate(base, lower, upper);
        if (truncation.isEmpty()) {
            throw Truncation.noMass(base, lower, upper);
        }
        this.body = truncation.body();
        this.logMass = Math.min(0, truncation.logMass());
    }

    private static Truncation<DiscreteDistribution> truncate(DiscreteDistribution base, long from, long to) {
        if (base instanceof TruncatedDiscrete outer) {
            return truncate(outer.base, Math.max(from, outer.lower), Math.min(to, outer.upper))
                    .within(outer.logMass);
        }
        if (base instanceof DiscreteMixture mixture) {
            return Truncation.ofMixture(mixture, part -> truncate(part, from, to), DiscreteMixture::new);
        }
        long lower = Math.max(from, (long) base.getSupport().getLower());
        long upper = Math.min(to, (long) base.getSupport().getUpper());
        if (lower > upper) {
            return Truncation.empty();
        }
        DiscreteTruncation truncation = new DiscreteTruncation.ByCdf(base, lower, upper).orSummed();
        return truncation == null ? Truncation.empty() : new Truncation<>(truncation, truncation.logMass());
    }

    /** The log of the probability that the original distribution gave to the range. */
    public double getLogMass() {
        return logMass;
    }

    @Override
    public Support getSupport() {
        return body.getSupport();
    }

    @Override
    public double logDensity(long k) {
        return k < lower || k > upper ? NEGATIVE_INFINITY : base.logDensity(k) - logMass;
    }

    @Override
    public double cdf(long k) {
        return body.cdf(k);
    }

    @Override
    public double survival(long k) {
        return body.survival(k);
    }

    @Override
    public long quantile(double p) {
        return body.quantile(p);
    }

    @Override
    public long inverseSurvival(double p) {
        return body.inverseSurvival(p);
    }

    @Override
    public String toString() {
        return base + ".truncated(" + lower + ".." + upper + ")";
    }
}
