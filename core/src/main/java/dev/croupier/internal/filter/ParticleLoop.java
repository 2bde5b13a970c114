package dev.croupier.internal.filter;

import dev.croupier.random.RandomStream;

/** One worker's loops over the user's functions. Each returns false if one of them threw, or it was cancelled. */
interface ParticleLoop<Y> {
    /** Draws and weighs one chunk of the new generation. */
    boolean advance(FilterStep<Y> step, int chunk, RandomStream random);

    /** Evaluates a function of the n states from {@code from} on, except those of weight zero. */
    boolean evaluate(
            FilterModel.Estimand estimand, double[][] states, int from, int n, double[] logWeights, double[] out);

    /** What the failing function threw. */
    Exception thrown();

    /** The state that the failing function was working on. */
    double[] point();
}
