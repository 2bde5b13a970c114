package dev.croupier.internal.truncation;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.distribution.Categorical;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.table.GuideTable;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A discrete distribution on a range: by differences of its CDF, by a table of its terms, or by an integral. */
public abstract class DiscreteTruncation implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;
    private static final int SHORT_RANGE = 1 << 16;
    private static final int MAX_TABLE = 1 << 20;
    /** The log of a share of the mass too small to matter. */
    private static final double NEGLIGIBLE = -80;

    final DiscreteDistribution base;
    final long lower;
    final long upper;

    DiscreteTruncation(DiscreteDistribution base, long lower, long upper) {
        this.base = base;
        this.lower = lower;
        this.upper = upper;
    }

    public abstract double logMass();

    /** P(X &gt; k) if {@code above}, else P(X ≤ k), for k in the range but not its last. */
    abstract double tail(long k, boolean above);

    /** About the k with this tail. */
    abstract long guess(double p, boolean above);

    @Override
    public Support getSupport() {
        return new Support(
                lower == Long.MIN_VALUE ? NEGATIVE_INFINITY : (double) lower,
                upper == Long.MAX_VALUE ? POSITIVE_INFINITY : (double) upper);
    }

    @Override
    public double logDensity(long k) {
        return k < lower || k > upper ? NEGATIVE_INFINITY : base.logDensity(k) - logMass();
    }

    @Override
    public double cdf(long k) {
        return k < lower ? 0 : k >= upper ? 1 : tail(k, false);
    }

    @Override
    public double survival(long k) {
        return k < lower ? 1 : k >= upper ? 0 : tail(k, true);
    }

    @Override
    public long quantile(double p) {
        if (Check.probability("p", p) == 0 || p == 1) {
            return p == 0 ? lower : upper;
        }
        return Search.leastLong(k -> cdf(k) >= p, guess(p, false), lower, upper);
    }

    @Override
    public long inverseSurvival(double p) {
        if (Check.probability("p", p) == 0 || p == 1) {
            return p == 0 ? upper : lower;
        }
        return Search.leastLong(k -> survival(k) <= p, guess(p, true), lower, upper);
    }

    /** By differences of the CDF or of the survival function. */
    public static final class ByCdf extends DiscreteTruncation {
        private static final long serialVersionUID = 1L;

        private final TailMasses tails;

        public ByCdf(DiscreteDistribution base, long lower, long upper) {
            super(base, lower, upper);
            double below = lower == Long.MIN_VALUE ? 0 : base.cdf(lower - 1);
            double above = base.survival(upper);
            tails = TailMasses.of(below, () -> base.survival(lower - 1), () -> base.cdf(upper), above);
        }

        /** This if it is accurate, otherwise a truncation that sums the probabilities; null if they are all zero. */
        public DiscreteTruncation orSummed() {
            // A small tail that survives this round trip was most likely computed as 1 - cdf.
            boolean cancelled = 1 - (1 - tails.fromLower()) == tails.fromLower() && tails.fromLower() < 0.5;
            if (tails.inside() > Truncation.MIN_TAIL_FRACTION || tails.isResolved() && !cancelled) {
                return this;
            }
            if (Long.compareUnsigned(upper - lower, SHORT_RANGE) < 0 || base instanceof Categorical) {
                return ByTable.of(base, lower, upper, lower, upper);
            }
            boolean fromBelow = upper == Long.MAX_VALUE
                    || lower != Long.MIN_VALUE && base.logDensity(lower) >= base.logDensity(upper);
            long end = fromBelow ? lower : upper;
            double floor = base.logDensity(end) + NEGLIGIBLE;
            for (long reach = 64; reach <= MAX_TABLE; reach *= 2) {
                if (Long.compareUnsigned(upper - lower, reach) <= 0) {
                    return ByTable.of(base, lower, upper, lower, upper);
                }
                long other = fromBelow ? end + reach : end - reach;
                if (base.logDensity(other) < floor) {
                    return ByTable.of(base, lower, upper, Math.min(end, other), Math.max(end, other));
                }
            }
            return ByIntegral.of(base, lower, upper, end);
        }

        @Override
        public double logMass() {
            return Scalars.log(tails.inside());
        }

        @Override
        double tail(long k, boolean above) {
            if (above) {
                return tails.share(
                        tails.above() < 0.5 ? base.survival(k) - tails.above() : tails.toUpper() - base.cdf(k));
            }
            return tails.share(
                    tails.below() < 0.5 ? base.cdf(k) - tails.below() : tails.fromLower() - base.survival(k));
        }

        @Override
        long guess(double p, boolean above) {
            double below = tails.lowerTail(above ? 1 - p : p);
            return below <= 0.5 ? base.quantile(below) : base.inverseSurvival(tails.upperTail(above ? p : 1 - p));
        }
    }

    /** By a table of every probability that matters. */
    private static final class ByTable extends DiscreteTruncation {
        private static final long serialVersionUID = 1L;

        private final long first;
        private final GuideTable table;
        private final double logMass;

        private ByTable(DiscreteDistribution base, long lower, long upper, long first, double[] weights, double top) {
            super(base, lower, upper);
            this.first = first;
            this.table = new GuideTable(weights);
            this.logMass = top + Scalars.log(Arrays.stream(weights).sum());
        }

        static DiscreteTruncation of(DiscreteDistribution base, long lower, long upper, long first, long last) {
            double[] weights = LongStream.rangeClosed(first, last)
                    .mapToDouble(base::logDensity)
                    .toArray();
            double top = Arrays.stream(weights).max().orElseThrow();
            if (top == NEGATIVE_INFINITY) {
                return null;
            }
            Columns.exp(weights, top, weights, weights.length);
            return new ByTable(base, lower, upper, first, weights, top);
        }

        @Override
        public double logMass() {
            return logMass;
        }

        @Override
        double tail(long k, boolean above) {
            long index = k < first ? -1 : k - first;
            return above ? table.survival(index) : table.cdf(index);
        }

        @Override
        long guess(double p, boolean above) {
            return first + (above ? table.inverseSurvival(p) : table.quantile(p));
        }
    }

    /** For terms too many to sum, which therefore change so slowly that an integral matches to nine digits. */
    private static final class ByIntegral extends DiscreteTruncation {
        private static final long serialVersionUID = 1L;

        private final long origin;
        private final Truncation<ContinuousDistribution> smooth;

        private ByIntegral(
                DiscreteDistribution base,
                long lower,
                long upper,
                long origin,
                Truncation<ContinuousDistribution> smooth) {
            super(base, lower, upper);
            this.origin = origin;
            this.smooth = smooth;
        }

        static DiscreteTruncation of(DiscreteDistribution base, long lower, long upper, long origin) {
            double from = -distance(lower, origin);
            double to = distance(origin, upper);
            RealFunction joined = t -> {
                long k = Math.max(lower, Math.min(upper - 1, origin + (long) Math.floor(Numerics.clamp(t, from, to))));
                double left = base.logDensity(k);
                double right = base.logDensity(k + 1);
                double past = Numerics.clamp(t - (double) (k - origin), -1, 2);
                return Double.isFinite(left + right) ? left + past * (right - left) : NEGATIVE_INFINITY;
            };
            Truncation<ContinuousDistribution> smooth = QuadratureTruncation.of(joined, 0, from - 0.5, to + 0.5);
            return smooth.isEmpty() ? null : new ByIntegral(base, lower, upper, origin, smooth);
        }

        /** A little short when it is vast, so that rounding cannot carry it past the end of the longs. */
        private static double distance(long from, long to) {
            long exact = to - from;
            return exact < 0 ? 0x1p62 : exact < 1L << 53 ? (double) exact : Math.nextDown((double) exact);
        }

        @Override
        public double logMass() {
            return smooth.logMass();
        }

        @Override
        double tail(long k, boolean above) {
            double t = (k - origin) + 0.5;
            return above ? smooth.body().survival(t) : smooth.body().cdf(t);
        }

        @Override
        long guess(double p, boolean above) {
            return origin
                    + Math.round(
                            above
                                    ? smooth.body().inverseSurvival(p)
                                    : smooth.body().quantile(p));
        }
    }
}
