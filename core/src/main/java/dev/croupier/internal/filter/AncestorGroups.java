package dev.croupier.internal.filter;

import dev.croupier.internal.linalg.Vectors;

/**
 * The particles of some past step, split into equal groups, each followed through its descendants. Groups evolve almost
 * independently, so their disagreement measures all the error made since. Resampling keeps particles in order: a
 * group's descendants stay side by side, and only the bounds between groups need be kept.
 */
final class AncestorGroups {
    /** Group g ends before particle {@code bounds[g]}. */
    final int[] bounds;
    /** Each group's share of the weight. */
    final double[] shares;

    /** Each group's residual in the log likelihood: the sum over observations of the change in its share. */
    private final double[] likelihoodResiduals;

    private final double[] scratch;
    private int resamplings;

    AncestorGroups(int particles, int groups) {
        bounds = new int[groups];
        shares = new double[groups];
        likelihoodResiduals = new double[groups];
        scratch = new double[groups];
        for (int g = 0; g < groups; g++) {
            bounds[g] = (int) ((g + 1L) * particles / groups);
        }
        resetShares();
    }

    /** Follows the groups through a resampling. */
    void followResampling(int[] parents) {
        for (int g = 0; g < bounds.length; g++) {
            // A binary search with no branch to mispredict.
            int low = 0;
            for (int span = parents.length; span > 1; span -= span >>> 1) {
                low += (span >>> 1) & (parents[low + (span >>> 1) - 1] - bounds[g]) >> 31;
            }
            bounds[g] = low + (parents[low] - bounds[g] >>> 31);
        }
        resamplings++;
        resetShares();
    }

    private void resetShares() {
        double each = 1.0 / bounds[bounds.length - 1];
        for (int g = 0; g < bounds.length; g++) {
            shares[g] = (bounds[g] - (g == 0 ? 0 : bounds[g - 1])) * each;
        }
    }

    /** Follows the groups through an observation. */
    void reweight(WeightedSums sums) {
        sums.shares(bounds, scratch);
        for (int g = 0; g < bounds.length; g++) {
            likelihoodResiduals[g] += (scratch[g] - shares[g]) / Math.sqrt(oneMinusLeverage(g));
            shares[g] = scratch[g];
        }
    }

    /** 1 − the group's share of the weight: the factor by which centring shrinks its residual's variance. */
    double oneMinusLeverage(int group) {
        return Math.max(0.01, 1 - shares[group]);
    }

    /** The variance of the log likelihood of the observations since the groups were formed. */
    double likelihoodVariance() {
        return Vectors.dot(likelihoodResiduals, likelihoodResiduals);
    }

    /** The effective number of groups, 1 / Σ share². */
    double effectiveGroups() {
        return 1 / Vectors.dot(shares, shares);
    }

    int resamplings() {
        return resamplings;
    }
}
