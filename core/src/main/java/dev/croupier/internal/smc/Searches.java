package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.smc.PilotChains.Round;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.transport.TransportMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Independent populations from the prior, until one finds nothing that those before it had not. Resampling loses modes
 * by chance, and the main run cannot find them again, so this is the evidence that none of any weight is lost.
 *
 * @param arrivals on the target, from all of them
 * @param believed whether they were long enough to go by
 * @param complete whether the last found nothing new
 * @param level whether the likelihood was the same wherever it was looked at
 */
record Searches(List<Particle> arrivals, boolean believed, boolean complete, boolean level, FirstEstimate estimate) {
    private static final int MAX_SEARCHES = 5;

    /** A search whose log mass has more variance than this is too small to go by. */
    private static final double MAX_VARIANCE = 0.8;

    /** With more than this, its moves were fitted to so few states that its log mass is biased. */
    private static final double UNBIASED = 0.05;

    /** The share of a search's budget that goes on chains at the target, to which a map is fitted. */
    private static final double AT_TARGET = 0.15;

    private static final int MIN_CHAINS = 16;
    private static final int MAX_CHAINS = 256;
    private static final int STATES = 8;

    /** A state is new to a map if its log weight is this far above nearly all of those that the map was fitted to. */
    private static final double NEW_ABOVE = 3;

    /** The share of a search's states that may be new. */
    private static final double MAX_NEW = 0.03;

    /**
     * With that budget for each. The states of dispersed chains that {@code agreed}, unless null, count as an earlier
     * one's.
     */
    static Searches run(Problem problem, PilotChains chains, TransportMap reference, long each, Particles agreed) {
        Particles known = new Particles(agreed == null ? List.of() : agreed.some(STATES * 2 * MIN_CHAINS), STATES);
        TransportMap map = agreed == null ? null : chains.moves().map();
        double logSum = Double.NEGATIVE_INFINITY;
        double variance = 0;
        for (int k = 1; ; k++) {
            long budget = (long) ((1 - AT_TARGET) * (double) each);
            // Without a likelihood to rule them out, the prior's draws are points of the problem like any other.
            boolean strict = reference == null && problem.kind() != Problem.Kind.UNNORMALISED;
            boolean event = chains.goal().event() != null;
            Search search =
                    event ? Splitting.search(chains, budget) : Annealing.search(chains, reference, budget, strict);
            chains.warmUp()
                    .report("temper", "from " + (reference == null ? "the prior " : "a wide reference ") + search);
            if (!search.hasParticles() || (search.rushed() && k > 1 && !event)) {
                return new Searches(known.ends(), false, false, false, FirstEstimate.NONE);
            }
            Particles found = atTarget(chains, search, each - budget);
            boolean same = map != null && !search.rushed() && !adds(found, known, map);
            Particles before = known;
            known = known.then(found);
            if (same && agreed == null && k == 2) {
                chains.refit(found, false);
                same = !adds(before, found, chains.moves().map());
            }
            logSum = Numerics.logSum(logSum, search.logMass());
            variance = Math.max(variance, search.variance());
            boolean believed = !search.rushed() && variance <= MAX_VARIANCE;
            chains.refit(known, true);
            map = chains.moves().map();
            if (same || search.rushed() || k == MAX_SEARCHES || chains.left() < (k == 1 ? 1 : 2) * each) {
                double logPriorMass = reference == null ? chains.coordinates().logPriorMass() : 0;
                return new Searches(
                        known.ends(),
                        believed,
                        same,
                        search.steps() == 1
                                && search.particles().isLevel()
                                && search.variance() == 0
                                && search.logMass() != 0,
                        believed && variance <= UNBIASED
                                ? new FirstEstimate(logSum - Scalars.log(k) + logPriorMass, variance)
                                : FirstEstimate.NONE);
            }
        }
    }

    private static Particles atTarget(PilotChains chains, Search search, long budget) {
        int most = chains.room(STATES * MAX_CHAINS) / STATES;
        int count = (int) Numerics.clamp((double) budget / chains.shortChain(), MIN_CHAINS, most);
        int moves = (int) Math.max(STATES, budget / count);
        return chains.move(
                search.resample(count, chains.newStream()),
                new Round(null, 1, moves, STATES * count, PilotChains.GAIN));
    }

    /** Whether some states lie where a map that was fitted to others hardly goes. */
    private static boolean adds(Particles states, Particles fitted, TransportMap map) {
        double[] own = PilotChains.logWeights(fitted, map);
        Arrays.sort(own);
        double high = own[own.length * 99 / 100];
        // A loose fit also flatters its own states more.
        double limit = high + NEW_ABOVE + (high - own[own.length / 2]) / 2;
        return Arrays.stream(PilotChains.logWeights(states, map))
                        .filter(log -> log > limit)
                        .count()
                > MAX_NEW * states.size();
    }

    /** With any dispersed chains and hints that may stand in a mode which the searches lost. */
    List<Particle> with(DispersedChains dispersed, List<Particle> hints) {
        double[] heights = new Particles(arrivals, 1).each(Particle::logDensity);
        Arrays.sort(heights);
        double floor = heights[heights.length / 2]
                - DispersedChains.hopelessDrop(arrivals.get(0).point().length) / 2;
        List<Particle> all = new ArrayList<>(arrivals);
        dispersed.states().some(Math.max(MIN_CHAINS, arrivals.size() / 4)).stream()
                .filter(each -> each.logDensity() > floor)
                .forEach(all::add);
        hints.stream()
                .filter(each -> each.logDensity() > floor)
                .limit(arrivals.size())
                .forEach(all::add);
        return all;
    }
}
