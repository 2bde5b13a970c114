package dev.croupier.distribution;

import dev.croupier.internal.mixture.ContinuousMixture;
import dev.croupier.internal.mixture.DiscreteMixture;
import dev.croupier.internal.mixture.MultivariateMixture;

/**
 * Mixtures: a draw comes from one component, chosen with probability proportional to its weight. Weights need not sum
 * to 1, and a component of weight 0 is left out. The support may have gaps, where the log density is minus infinity.
 */
public final class Mixture {
    private Mixture() {}

    /** A mixture of continuous distributions. */
    public static ContinuousDistribution of(double[] weights, ContinuousDistribution... components) {
        return new ContinuousMixture(weights, components);
    }

    /** A mixture of discrete distributions. */
    public static DiscreteDistribution of(double[] weights, DiscreteDistribution... components) {
        return new DiscreteMixture(weights, components);
    }

    /** A mixture of multivariate distributions of one dimension. */
    public static MultivariateDistribution of(double[] weights, MultivariateDistribution... components) {
        return new MultivariateMixture(weights, components);
    }
}
