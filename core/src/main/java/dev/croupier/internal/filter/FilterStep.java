package dev.croupier.internal.filter;

/** One step's work: from one generation of particles to the next, through an observation. */
public final class FilterStep<Y> {
    public final long time;
    /** Null if it is missing. */
    final Y observation;

    final Generation before;
    /** Each new particle's parent; null if there has been no resampling, and each is its own. */
    final int[] parents;

    public final Generation after;

    FilterStep(long time, Y observation, Generation before, int[] parents, Generation after) {
        this.time = time;
        this.observation = observation;
        this.before = before;
        this.parents = parents;
        this.after = after;
    }

    /** Whether the particles set out with equal weights. */
    boolean startsWithEqualWeights() {
        return parents != null || time == 1;
    }
}
