package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.smc.Particles.Weighted;
import dev.croupier.internal.smc.move.Goal;
import dev.croupier.internal.smc.move.Particle;
import java.util.Arrays;

/**
 * One adaptive population from the prior to a scored event, through nested levels of the score (Cérou and others,
 * 2012). Unlike temperatures, levels do not depend on the score's scale, so a heavy tail cannot give one particle all
 * the weight.
 */
final class Splitting {
    private static final double SURVIVING = 0.25;

    /** The levels that are allowed for, by how far the last one went; steps shorten as a rule, hence the margin. */
    private static final double MARGIN = 1.5;

    private static final int MIN_AHEAD = 2;
    private static final int MAX_AHEAD = 12;

    private Splitting() {}

    /** Leaves the pilot's goal at the last level, which is the event unless the search was rushed. */
    static Search search(PilotChains chains, long budget) {
        long end = chains.spent() + budget;
        double level = Double.POSITIVE_INFINITY;
        chains.setLevel(level);
        Particles particles = chains.draw(null, budget / PilotChains.FIRST_DRAWS_PART, true);
        chains.forgetMoves(particles.alive());
        double logMass = 0;
        double variance = 0;
        for (int steps = 1; ; steps++) {
            double[] distances = particles.each(Particle::mark);
            double next = nextLevel(distances);
            Weighted weights = Weighted.of(Arrays.stream(distances)
                    .map(distance ->
                            distance <= next && distance < Double.POSITIVE_INFINITY ? 0 : Double.NEGATIVE_INFINITY)
                    .toArray());
            if (weights.isZero()) {
                return Search.NOTHING;
            }
            logMass += weights.logMean();
            variance += weights.relativeVariance() / particles.effectiveSize(weights.weights());
            chains.setLevel(next);
            double ahead = next < level && steps > 1 ? MARGIN * next / (level - next) : MAX_AHEAD;
            long left = Math.min(chains.left(), end - chains.spent());
            long allowed = (long) ((double) left / (Numerics.clamp(ahead, MIN_AHEAD, MAX_AHEAD) + 1));
            if (next == Goal.INSIDE || allowed < PilotChains.MIN_STEP || steps >= PilotChains.MAX_STEPS) {
                return new Search(particles, weights, logMass, variance, steps, next != Goal.INSIDE);
            }
            chains.refitIfDue(particles.where(particle -> particle.isAlive() && particle.mark() <= next));
            particles = chains.step(particles, weights, null, 1, allowed, steps == 1);
            level = next;
        }
    }

    /** On a plateau of the score, the next level is whatever lies below it, if anything does. */
    private static double nextLevel(double[] distances) {
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        int rank = (int) (SURVIVING * sorted.length);
        while (rank > 0 && sorted[rank] == sorted[sorted.length - 1]) {
            rank--;
        }
        return sorted[rank];
    }
}
