package dev.croupier.internal.filter;

/**
 * Estimates a filter's variance from its genealogy. Chan and Lai (2013) group the particles by ancestor, and estimate
 * the variance of a weighted mean m by Σ r², where r = Σ W (f(x) − m) over one group. The genealogy coalesces in time,
 * so Olsson and Douc (2019) take the ancestors a fixed lag back.
 *
 * <p>Two things are our own: ancestors are pooled into 32 to 64 groups, and the lag adapts. Two staggered sets of
 * groups are followed, and errors are read from the older. When the newer is down to a third of its effective groups,
 * it replaces the older and a fresh set begins. The lag thus grows with the number of particles.
 */
final class FixedLagVariance {
    private static final int MAX_GROUPS = 64;
    private static final int MIN_RESAMPLINGS = 3;

    private final int particles;
    private final int groups;
    private AncestorGroups older;
    /** The same as the older set, until that has first coalesced to a third. */
    private AncestorGroups newer;

    private boolean reachesFirstStep = true;
    private double pastVariance;
    /** Half the variance of {@link #pastVariance}. */
    private double pastVarianceNoise;

    FixedLagVariance(int particles) {
        this.particles = particles;
        this.groups = Math.min(particles, Math.max(32, Math.min(MAX_GROUPS, particles / 16)));
        this.older = new AncestorGroups(particles, groups);
        this.newer = older;
    }

    int groups() {
        return groups;
    }

    AncestorGroups older() {
        return older;
    }

    /** Whether the older set goes back to the first step, so that there is no bias from the lag. */
    boolean reachesFirstStep() {
        return reachesFirstStep;
    }

    void segment(WeightedSums sums) {
        sums.segment(older.bounds, newer.bounds);
    }

    void reweight(WeightedSums sums) {
        older.reweight(sums);
        if (newer != older) {
            newer.reweight(sums);
        }
    }

    void followResampling(int[] parents) {
        older.followResampling(parents);
        if (newer != older) {
            newer.followResampling(parents);
        }
        if (newer.resamplings() >= MIN_RESAMPLINGS && newer.effectiveGroups() < groups / 3.0) {
            if (newer != older) {
                dropOlder();
            }
            newer = new AncestorGroups(particles, groups);
        }
    }

    /** Keeps the variance from the steps that only the older set covers, with their covariance with later ones. */
    private void dropOlder() {
        double variance = older.likelihoodVariance();
        pastVariance += variance - newer.likelihoodVariance();
        pastVarianceNoise += variance * variance / degreesOfFreedom();
        older = newer;
        reachesFirstStep = false;
    }

    /** The degrees of freedom in the older set. */
    double degreesOfFreedom() {
        return Math.max(1, older.effectiveGroups() - 1);
    }

    /** The variance of the log likelihood of the whole series. */
    double likelihoodVariance() {
        return Math.max(0, pastVariance) + older.likelihoodVariance();
    }

    /** For {@link #likelihoodVariance}, by Satterthwaite (1946): (Σv)² / Σ(v² / df) over its parts v. */
    double likelihoodDegreesOfFreedom() {
        double recent = older.likelihoodVariance();
        double noise = pastVarianceNoise + recent * recent / degreesOfFreedom();
        double variance = likelihoodVariance();
        return noise > 0 ? Math.max(degreesOfFreedom(), variance * variance / noise) : degreesOfFreedom();
    }
}
