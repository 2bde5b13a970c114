package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.interop.CommonsMath;
import dev.croupier.internal.interop.CommonsStatistics;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.MultivariateRealDistribution;
import org.apache.commons.math3.distribution.RealDistribution;

/**
 * Distributions of Commons Math and Commons Statistics as Croupier's. Those with an equivalent here become it, for its
 * speed and its tails; the rest are wrapped. Either way the draws come from Croupier's stream, never the original's.
 */
public final class Adapters {
    private Adapters() {}

    /** A continuous distribution of Commons Math. */
    public static ContinuousDistribution adapt(RealDistribution distribution) {
        return CommonsMath.continuous(Check.notNull("distribution", distribution));
    }

    /** A discrete distribution of Commons Math. Its geometric keeps its convention, and counts failures. */
    public static DiscreteDistribution adapt(IntegerDistribution distribution) {
        return CommonsMath.discrete(Check.notNull("distribution", distribution));
    }

    /** A multivariate normal of Commons Math, or a mixture of them: the only kinds that it has. */
    public static MultivariateDistribution adapt(MultivariateRealDistribution distribution) {
        return CommonsMath.multivariate(Check.notNull("distribution", distribution));
    }

    /** A continuous distribution of Commons Statistics. */
    public static ContinuousDistribution adapt(
            org.apache.commons.statistics.distribution.ContinuousDistribution distribution) {
        return CommonsStatistics.continuous(Check.notNull("distribution", distribution));
    }

    /** A discrete distribution of Commons Statistics. Its geometric keeps its convention, and counts failures. */
    public static DiscreteDistribution adapt(
            org.apache.commons.statistics.distribution.DiscreteDistribution distribution) {
        return CommonsStatistics.discrete(Check.notNull("distribution", distribution));
    }
}
