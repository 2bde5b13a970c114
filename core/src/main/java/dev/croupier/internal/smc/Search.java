package dev.croupier.internal.smc;

import dev.croupier.internal.smc.Particles.Weighted;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.text.Digits;
import dev.croupier.random.RandomStream;
import java.util.List;

/**
 * Where an adaptive population ended.
 *
 * @param weights that take the particles to the target; null if none had any
 * @param logMass of the target over the reference
 * @param variance of that, as far as the chains at each step show it
 * @param rushed whether the budget ran out on the way
 */
record Search(Particles particles, Weighted weights, double logMass, double variance, int steps, boolean rushed) {
    static final Search NOTHING = new Search(null, null, Double.NEGATIVE_INFINITY, 0, 0, true);

    boolean hasParticles() {
        return weights != null;
    }

    /** Equally weighted particles on the target. */
    List<Particle> resample(int n, RandomStream random) {
        return particles.resample(weights, n, random);
    }

    @Override
    public String toString() {
        String error = Digits.twoPlaces(Math.sqrt(variance));
        return "in " + Digits.counted(steps, "step") + ", "
                + (rushed ? "cut short" : "to a log mass of " + Digits.twoPlaces(logMass) + " ± " + error);
    }
}
