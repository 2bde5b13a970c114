package dev.croupier.internal.filter;

/**
 * As much of the particles' family tree as errors can be judged by. Followed for long enough, any cohort dwindles to
 * one group and says nothing, so there are two: errors are read from the elder, and when the younger has thinned, it
 * takes the elder's place and a new one begins. The look back is thus as long as the particles can bear, and grows with
 * their number. This is a fixed-lag estimator of variance in which the particles choose the lag.
 */
final class FixedLagVariance {
    private static final int MAX_GROUPS = 64;
    private static final int MIN_RESAMPLINGS = 3;

    private final int particles;
    private final int groups;
    private AncestorGroups elder;
    /** The same as the elder, until that has thinned. */
    private AncestorGroups younger;

    private boolean whole = true;
    private double pastVariance;
    /** Half the variance of {@link #pastVariance}. */
    private double pastNoise;

    FixedLagVariance(int particles) {
        this.particles = particles;
        this.groups = Math.min(particles, Math.max(32, Math.min(MAX_GROUPS, particles / 16)));
        this.elder = new AncestorGroups(particles, groups);
        this.younger = elder;
    }

    int groups() {
        return groups;
    }

    AncestorGroups elder() {
        return elder;
    }

    /** Whether the elder cohort goes back to the first step, and so misses nothing. */
    boolean isWhole() {
        return whole;
    }

    void cut(WeightedSums sums) {
        sums.cut(elder.bounds, younger.bounds);
    }

    void reweigh(WeightedSums sums) {
        elder.reweigh(sums);
        if (younger != elder) {
            younger.reweigh(sums);
        }
    }

    void descend(int[] parents) {
        elder.descend(parents);
        if (younger != elder) {
            younger.descend(parents);
        }
        if (younger.resamplings() >= MIN_RESAMPLINGS && younger.effectiveGroups() < groups / 3.0) {
            if (younger != elder) {
                retire();
            }
            younger = new AncestorGroups(particles, groups);
        }
    }

    /** The difference is the variance of the elder's own stretch of the series, with its covariance with the rest. */
    private void retire() {
        double variance = elder.likelihoodVariance();
        pastVariance += variance - younger.likelihoodVariance();
        pastNoise += variance * variance / freedom();
        elder = younger;
        whole = false;
    }

    /** The degrees of freedom in the elder cohort. */
    double freedom() {
        return Math.max(1, elder.effectiveGroups() - 1);
    }

    /** The variance of the log likelihood of the whole series. */
    double likelihoodVariance() {
        return Math.max(0, pastVariance) + elder.likelihoodVariance();
    }

    /** Satterthwaite's degrees of freedom for {@link #likelihoodVariance}. */
    double likelihoodFreedom() {
        double recent = elder.likelihoodVariance();
        double noise = pastNoise + recent * recent / freedom();
        double variance = likelihoodVariance();
        return noise > 0 ? Math.max(freedom(), variance * variance / noise) : freedom();
    }
}
