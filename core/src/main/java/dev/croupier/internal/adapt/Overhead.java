package dev.croupier.internal.adapt;

import dev.croupier.internal.proposal.FittedProposal;

/**
 * By what factor Croupier's own arithmetic lengthens a run. It is counted and not timed, so that a seed decides the
 * same on every machine. The unit of work is to draw one coordinate; the user's function is taken to be as cheap as it
 * could be, at one unit for each.
 */
public final class Overhead {
    /**
     * Work that nobody waits for: about a tenth of a second. So a small budget, which a costly function has, is free.
     */
    private static final double UNNOTICED = 2e7;

    /** For each coordinate of each draw in the pool, over all the rounds of fitting and rating. */
    private static final double FITTING = 50;

    /** A function may be far costlier than it must be, and then accuracy is all that counts. */
    private static final double MAX_FACTOR = 4;

    private Overhead() {}

    /** Of fitting proposals with the rest of the warm-up. */
    public static double ofFitting(WarmUpState state, WarmUpBudget budget) {
        return factor(FITTING * (double) budget.total() * state.dimension(), state, budget);
    }

    /** Of drawing the main run from that proposal, and not from the prior. */
    public static double ofDrawing(FittedProposal proposal, WarmUpState state, WarmUpBudget budget) {
        return factor((double) proposal.work() * (double) budget.shareOfRun(1), state, budget);
    }

    private static double factor(double work, WarmUpState state, WarmUpBudget budget) {
        double plain = UNNOTICED + 2.0 * state.dimension() * (double) budget.shareOfRun(1);
        return Math.min(MAX_FACTOR, 1 + work / plain);
    }
}
