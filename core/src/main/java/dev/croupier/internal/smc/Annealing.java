package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.smc.Particles.Weighted;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Tuning;
import dev.croupier.internal.smc.transport.TransportMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One adaptive population, from a reference to the target (Del Moral, Doucet and Jasra, 2006). Each temperature is the
 * furthest that keeps a set share of the effective sample (Jasra and others, 2011).
 */
final class Annealing {
    // The shares kept: by a search, which need only arrive; and by a bridge, whose temperatures are frozen.
    private static final double KEPT_IN_SEARCH = 0.5;
    private static final double KEPT_ON_BRIDGE = 0.7;

    private static final int ENOUGH_ALIVE = 64;

    private final PilotChains chains;
    private final TransportMap reference;
    private final boolean searches;
    private final double longestStep;
    private final long end;
    private final List<Level> levels = new ArrayList<>();

    /**
     * A temperature that was visited; the first is 0.
     *
     * @param moves of each chain
     * @param load the variance that its weights add to the log mass, times its evaluations
     */
    record Level(double beta, int moves, Tuning tuning, double load) {}

    /** A trial of the way from the fitted map. */
    record Trial(Search search, List<Level> levels) {}

    private Annealing(PilotChains chains, TransportMap reference, boolean searches, double longestStep, long budget) {
        this.chains = chains;
        this.reference = reference;
        this.searches = searches;
        this.longestStep = longestStep;
        this.end = chains.spent() + budget;
    }

    /** From the prior, or from a wide reference, learning the moves on the way. */
    static Search search(PilotChains chains, TransportMap reference, long budget, boolean strict) {
        Annealing annealing = new Annealing(chains, reference, true, 1, budget);
        Particles first = chains.draw(reference, budget / PilotChains.FIRST_DRAWS_PART, strict);
        long drawn = first.size();
        Particles alive = first.alive();
        // Draws that are all alike show no way to go, and a few that pass a constraint may all be in one part of it.
        while ((first.isLevel() || alive.size() < ENOUGH_ALIVE) && annealing.left() > budget / 2) {
            boolean level = first.isLevel();
            first = chains.draw(reference, first.size(), strict);
            alive = level ? first.alive() : alive.then(first.alive());
            drawn = first.size() + (level && first.isLevel() && alive.size() > 0 ? 0 : drawn);
        }
        chains.forgetMoves(alive);
        return annealing.run(alive, Scalars.log((double) alive.size() / (double) drawn));
    }

    /**
     * From the pilot's map. Draws from it cannot show what it covers thinly, so no step is longer than one that the
     * target's states, with these log weights, could take backwards.
     */
    static Trial bridge(PilotChains chains, double[] logWeights, long budget) {
        double[] reversed = Arrays.stream(logWeights).map(log -> -log).toArray();
        TransportMap map = chains.moves().map();
        Annealing annealing = new Annealing(chains, map, false, furthest(reversed, KEPT_IN_SEARCH, 1), budget);
        return new Trial(annealing.run(chains.draw(map, budget / 4, false), 0), annealing.levels);
    }

    private long left() {
        return Math.min(chains.left(), end - chains.spent());
    }

    private double kept() {
        return searches ? KEPT_IN_SEARCH : KEPT_ON_BRIDGE;
    }

    private Search run(Particles first, double logShare) {
        if (first.alive().size() == 0) {
            return Search.NOTHING;
        }
        Particles particles = first;
        long evaluations = first.size();
        double beta = 0;
        double logMass = logShare;
        double variance = (1 - Scalars.exp(logShare)) / first.size();
        while (true) {
            double step =
                    furthest(particles.alive().each(Particle::potential), kept(), Math.min(1 - beta, longestStep));
            boolean arrived = step >= 1 - beta;
            long allowed = (long) ((double) left() / (stepsLeft(particles, beta, step) + 1));
            boolean rushed = !arrived && (allowed < PilotChains.MIN_STEP || levels.size() >= PilotChains.MAX_STEPS);
            Weighted weights = particles.weighted(rushed ? 1 - beta : step);
            double added = weights.relativeVariance() / particles.effectiveSize(weights.weights());
            int moves = (int) (evaluations / particles.chains());
            levels.add(new Level(beta, moves, chains.moves().tuning(), added * (double) evaluations));
            logMass += weights.logMean();
            variance += added;
            if (arrived || rushed) {
                return new Search(particles, weights, logMass, variance, levels.size(), rushed);
            }
            beta += step;
            if (searches) {
                chains.refitIfDue(particles.alive());
            }
            long before = chains.spent();
            long used = searches ? allowed : Math.min(allowed, (long) PilotChains.MAX_CHAINS * chains.shortChain());
            particles = chains.step(particles, weights, reference, beta, used, searches && levels.size() == 1);
            evaluations = chains.spent() - before;
        }
    }

    /** The largest step up to the limit that keeps that share of the draws effective, to within 1%. */
    private static double furthest(double[] potentials, double share, double limit) {
        double highest = Arrays.stream(potentials).max().orElseThrow();
        double[] logs = new double[potentials.length];
        double low = Double.MIN_NORMAL;
        double high = limit;
        for (double step = limit; high > 1.01 * low; step = Math.sqrt(low) * Math.sqrt(high)) {
            for (int i = 0; i < logs.length; i++) {
                logs[i] = step * (potentials[i] - highest);
            }
            if (Weighted.of(logs).ess() >= share * logs.length) {
                low = step;
            } else {
                high = step;
            }
        }
        return low;
    }

    /**
     * A guess, on the high side. The path's length is ∫ sd(potential) dβ; that sd falls with β as a rule, and is at
     * most √(d/2)/β for a normal.
     */
    private double stepsLeft(Particles particles, double beta, double step) {
        Weighted ahead = particles.weighted(step);
        double mean = ahead.mean(particles.each(Particle::potential));
        double sd =
                Math.sqrt(ahead.mean(particles.each(each -> (each.potential() - mean) * (each.potential() - mean))));
        double rest = Math.max(0, 1 - beta - step);
        double normal = Math.sqrt(chains.dimension() / 2.0) * Math.min(20, -Scalars.log(beta + step));
        double length = rest * sd < normal ? rest * sd : normal;
        return Math.min(
                PilotChains.MAX_STEPS, Math.max(length / Math.sqrt(-Scalars.log(kept())), rest / longestStep) + 1);
    }
}
