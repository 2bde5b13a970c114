package dev.croupier.internal.smc;

import dev.croupier.internal.smc.PilotChains.Round;
import dev.croupier.internal.smc.move.Explorer;
import dev.croupier.internal.smc.move.MarkovChain;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.move.Path;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.random.RandomStream;
import dev.croupier.result.EvaluationException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Independent chains on the target itself, from scattered starts, in rounds that double. They find its place and scale,
 * and its structure; and if they come to agree, it has one mode as far as they can tell.
 *
 * @param states of the last round
 * @param suffice whether their agreement is all the evidence that can be had, so that no population need be tempered
 */
record DispersedChains(Particles states, boolean agree, boolean suffice) {
    private static final int CHAINS = 16;
    private static final int FIRST_SWEEPS = 40;
    private static final int KEPT = 2048;

    /** They agree once each is worth this many draws of every coordinate: Gelman and Rubin's R is then under 1.1. */
    private static final double AGREEMENT = 5;

    /** Their shares of the pilot's budget. Tempering could not use much where the structure is large and sparse. */
    private static final double SHARE = 0.1;

    private static final double SHARE_IF_LARGE = 0.6;
    private static final double LAPLACE_SHARE = 0.25;

    /** With no prior to scatter them, they may all have started on one side of the modes. */
    private static final int ALWAYS_TEMPERED_WITHOUT_PRIOR = 48;

    /** The reference is this many times as wide as the chains' states. */
    private static final double WIDENING = 15;

    /** The spreads tried in turn for a start, in the prior's units. */
    private static final double[] SHRINKS = {1, 1, 0.3, 10, 1, 0.1, 100, 1, 0.01, 1e4};

    private static final double[] MODERATE = {0.1, 0.01, 0.001};

    private record Start(Particle found, EvaluationException fault, long spent) implements Serializable {}

    /** Up to half of them start from hints. Null if no point with any density was found. */
    static DispersedChains explore(PilotChains chains, List<Particle> hints) {
        List<Particle> starts = starts(chains, hints);
        if (starts.isEmpty()) {
            return null;
        }
        long before = chains.spent();
        chains.probe(starts.get(0));
        int sweep = chains.sweep();
        boolean large = chains.dimension() > Pilot.ALWAYS_TEMPERED && chains.isSparse();
        double share = large ? SHARE_IF_LARGE : SHARE;
        long moves = (long)
                Math.max(1, Math.min((double) FIRST_SWEEPS * Math.max(2, sweep), share * chains.budget() / 4 / CHAINS));
        Particles states = chains.move(starts, new Round(null, 1, (int) moves, KEPT, MarkovChain.SEARCHING));
        states.some(2).forEach(chains::probe);
        // The search for starts is no part of their share.
        long spared = before;
        for (int round = 1; ; round++) {
            double gain = round == 1 ? MarkovChain.SEARCHING : PilotChains.GAIN;
            states = chains.move(withoutStragglers(states), new Round(null, 1, (int) moves, KEPT, gain));
            if (round == 1) {
                spared -= chains.spent();
                Particle highest = states.all().stream()
                        .max(Comparator.comparingDouble(Particle::logDensity))
                        .orElseThrow();
                chains.approximate(highest, (long) Math.min((double) chains.left(), LAPLACE_SHARE * chains.budget()));
                spared += chains.spent();
            }
            chains.refit(states, true);
            boolean agree = round > 1 && states.leastEffectiveSize() >= AGREEMENT * CHAINS;
            long affordable = (long) (share * chains.budget() - (chains.spent() - spared)) / CHAINS;
            if (agree || affordable < moves || chains.left() < CHAINS * moves) {
                chains.warmUp()
                        .report(
                                "disperse",
                                "chains from scattered starts " + (agree ? "agree" : "do not agree") + "; a sweep of "
                                        + chains.dimension() + " coordinates takes " + chains.sweep() + " evaluations");
                int limit = large || chains.coordinates().hasPrior()
                        ? Pilot.ALWAYS_TEMPERED
                        : ALWAYS_TEMPERED_WITHOUT_PRIOR;
                return new DispersedChains(states, agree, agree && chains.dimension() > limit);
            }
            moves = round == 1 ? moves : affordable < 4 * moves ? affordable : 2 * moves;
            moves = Math.min(moves, chains.left() / CHAINS);
        }
    }

    private static List<Particle> starts(PilotChains chains, List<Particle> hints) {
        Path path = chains.path(null);
        long seed = chains.warmUp().nextSeed();
        long tries = (long) Math.max(2, SHARE * Math.min(chains.budget(), 1 << 20) / CHAINS);
        List<Start> tried = chains.run(CHAINS, (task, workspace) -> {
            Explorer explorer = path.explorer(workspace);
            RandomStream random = RandomStream.of(seed, task);
            EvaluationException fault = null;
            for (int k = 0; k < tries; k++) {
                Particle start = explorer.start(random, SHRINKS[k % SHRINKS.length]);
                if (start.isAlive()) {
                    return task % 2 == 0 ? new Start(start, null, k + 1) : moderated(start, explorer, random, k + 1);
                }
                fault = fault == null ? explorer.fault() : fault;
            }
            return new Start(null, fault, tries);
        });
        tried.forEach(start -> chains.spend(start.spent()));
        List<Particle> found = new ArrayList<>(new Particles(hints, 1).some(Math.min(hints.size(), CHAINS / 2)));
        tried.stream()
                .map(Start::found)
                .filter(Objects::nonNull)
                .limit(CHAINS - found.size())
                .forEach(found::add);
        if (found.isEmpty()) {
            tried.stream()
                    .map(Start::fault)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(fault -> {
                        throw fault;
                    });
            return found;
        }
        return new Particles(found, 1).some(CHAINS);
    }

    /** A vague prior's draws can take very long to come back from, so half the chains also try nearer its middle. */
    private static Start moderated(Particle found, Explorer explorer, RandomStream random, int spent) {
        Particle best = found;
        for (double shrink : MODERATE) {
            Particle start = explorer.start(random, shrink);
            best = start.logLikelihood() > best.logLikelihood() + hopelessDrop(best.point().length) ? start : best;
        }
        return new Start(best, null, spent + MODERATE.length);
    }

    /** The chains' ends, with any that lie hopelessly far below the rest replaced (as in DREAM; Vrugt, 2009). */
    private static List<Particle> withoutStragglers(Particles states) {
        List<Particle> ends = new ArrayList<>(states.ends());
        List<Particle> ranked = ends.stream()
                .sorted(Comparator.comparingDouble(Particle::logDensity).reversed())
                .toList();
        double floor = ranked.get(ends.size() / 4).logDensity()
                - hopelessDrop(ends.get(0).point().length);
        for (int c = 0; c < ends.size(); c++) {
            ends.set(c, ends.get(c).logDensity() < floor ? ranked.get(c / 4) : ends.get(c));
        }
        return ends;
    }

    /** A mode this much lower would have to be about e² times wider in every direction to matter. */
    static double hopelessDrop(int dimension) {
        return 20 + 2.0 * dimension;
    }

    /** A heavy-tailed reference well beyond the chains' states, for a target with no prior. */
    TransportMap reference() {
        double[][] columns =
                ChainSample.ofRows(states.points(), states.length()).columns();
        double[] centre = new double[columns.length];
        double[] scale = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            Arrays.sort(columns[j]);
            double low = columns[j][states.size() / 20];
            double high = columns[j][states.size() - 1 - states.size() / 20];
            centre[j] = low / 2 + high / 2;
            // A normal's central 90% spans 3.3 standard deviations.
            scale[j] = high > low ? WIDENING * (high - low) / 3.3 : 1;
        }
        return TransportMap.wide(centre, scale);
    }
}
