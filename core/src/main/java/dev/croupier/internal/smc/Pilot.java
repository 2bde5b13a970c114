package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.smc.PilotChains.Moves;
import dev.croupier.internal.smc.move.MoveCounts;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.transport.TransportMap;
import dev.croupier.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a goal's target and fits a map to it. {@link DispersedChains} go first; {@link Searches} then temper
 * populations from the prior, which weighs the modes against each other; and chains from both go through {@link
 * BurnIn}.
 *
 * @param doubts that it leaves
 */
record Pilot(PilotChains chains, BurnIn burnIn, FirstEstimate firstEstimate, List<Warning> doubts) {
    /** Up to this dimension a population is tempered even if the dispersed chains agree, since it costs little. */
    static final int ALWAYS_TEMPERED = 20;

    /**
     * A search's share of what the dispersed chains leave, and a burn-in round's of what is left after the searches.
     */
    private static final double SEARCH_SHARE = 0.2;

    private static final double ROUND_SHARE = 0.09;

    /** What a search can use for each move of a sweep, and how many rounds of burn-in that would make. */
    private static final long USEFUL_PER_SWEEP = 12_000;

    private static final double ROUNDS_PER_SEARCH = 3;
    private static final int FROM_DISPERSED = 32;

    /** The independent draws that a round must hold, and so many more for each of the first coordinates. */
    private static final double MIN_DRAWS = 20;

    private static final double DRAWS_PER_COORDINATE = 3;
    private static final double IF_INEXACT = 4;
    private static final double MIN_MOVES_PER_DRAW = 10;
    private static final double MAX_WIDENING = 1.5;

    /** The map is thin if log weights go this far above their median, beyond what their quartiles would suggest. */
    private static final double THIN = 7;

    /** An integrand has a pole if its 99th percentile is this far above its median in log, beyond a normal's 1.7√d. */
    private static final double POLE = 4;

    /** The variance of log π for each coordinate that suggests a neck; independent Cauchys have 3.3. */
    private static final double NECK = 4.5;

    /** The spread of log weights within which a map leads the chains down one. */
    private static final double FOLLOWS_NECK = 0.6;

    /** A larger share of faults among the random walks' steps ends the run. */
    private static final double FATAL_FAULTS = 0.005;

    /** Null if it found no point of the target. */
    static Pilot run(Problem problem, PilotChains chains, List<double[]> hints) {
        List<Particle> hinted = chains.goal().isPosterior() ? chains.locate(hints) : List.of();
        boolean hasPrior = chains.coordinates().hasPrior();
        DispersedChains dispersed = chains.goal().event() == null ? DispersedChains.explore(chains, hinted) : null;
        boolean agree = dispersed != null && dispersed.agree();
        if (dispersed != null && !agree) {
            chains.findProductAxes(dispersed.states());
        }
        List<Particle> starts = dispersed == null
                ? List.of()
                : dispersed.suffice()
                        ? dispersed.states().ends()
                        : dispersed.states().some(FROM_DISPERSED);
        List<Warning> doubts = new ArrayList<>();
        FirstEstimate estimate = FirstEstimate.NONE;
        boolean complete = agree && (dispersed.suffice() || hasPrior);
        if (dispersed == null ? hasPrior : !dispersed.suffice()) {
            Moves ofDispersed = chains.moves();
            long each = (long) Math.min(useful(chains), SEARCH_SHARE * (double) chains.left());
            Searches searches = Searches.run(
                    problem, chains, hasPrior ? null : dispersed.reference(), each, agree ? dispersed.states() : null);
            estimate = searches.estimate();
            if (searches.arrivals().isEmpty() || (complete && !searches.believed())) {
                chains.use(ofDispersed);
            } else {
                starts = dispersed == null ? searches.arrivals() : searches.with(dispersed, hinted);
                complete = searches.believed() && searches.complete();
            }
            if (searches.level() && chains.goal().isPosterior()) {
                doubts.add(PopulationChecks.level());
            }
        }
        if (starts.isEmpty()) {
            return null;
        }
        double roundSize = Math.min(useful(chains) / ROUNDS_PER_SEARCH, ROUND_SHARE * (double) chains.left());
        BurnIn burnIn = BurnIn.run(chains, starts, roundSize);
        chains.warmUp().report("burn in", burnIn.toString());
        String fault = complete
                ? shortcoming(chains, burnIn, !estimate.equals(FirstEstimate.NONE))
                : "could not make sure that it had found every mode";
        if (fault != null) {
            doubts.add(PopulationChecks.ofPilot(fault));
        }
        if (chains.goal().event() != null && burnIn.isDivided()) {
            doubts.add(PopulationChecks.divided());
        }
        MoveCounts counts = chains.counts();
        if (counts.faultShare() > FATAL_FAULTS && counts.fault() != null) {
            throw counts.fault();
        }
        doubts.addAll(PopulationChecks.ofFaults(counts.faultShare()));
        return new Pilot(chains, burnIn, estimate, doubts);
    }

    /** Why the chains may not have seen the whole target; null if there is no sign of that. */
    private static String shortcoming(PilotChains chains, BurnIn burnIn, boolean wellSearched) {
        if (Arrays.stream(burnIn.states().points()).anyMatch(chains.coordinates()::isAstray)) {
            return "followed the mass out to where doubles overflow, so it may be infinite";
        }
        if (burnIn.drifts()) {
            return "ended with its chains still drifting";
        }
        // Chains need not cross between modes that large searches have weighed, as long as they mix within them.
        if (burnIn.isLoose() && !burnIn.mixes() && !(wellSearched && burnIn.mixesInHeight())) {
            return "ended with neither a map that fits nor chains that mix";
        }
        if (mayHaveNeck(chains, burnIn) && burnIn.spread() > FOLLOWS_NECK) {
            return "met a target whose scale varies widely, and its map does not follow that closely";
        }
        return holdsEnoughDraws(chains, burnIn) ? null : "had too few draws to have seen the whole target";
    }

    /**
     * Under a log-concave density, log π has a variance of at most d (Fradelizi, Madiman and Wang, 2016). Far more
     * means regions of very different scale, and only a hierarchy's own moves or a close map lead into the narrowest.
     */
    private static boolean mayHaveNeck(PilotChains chains, BurnIn burnIn) {
        return chains.goal().isPosterior()
                && !chains.coordinates().hierarchical()
                && PilotChains.variance(burnIn.states().each(Particle::logDensity)) > NECK * chains.dimension();
    }

    private static double useful(PilotChains chains) {
        long bySweep = USEFUL_PER_SWEEP * Math.max(3, Math.min(chains.goal().event() == null ? 64 : 8, chains.sweep()));
        return (double) Math.max(bySweep, Designer.generous(chains.warmUp()));
    }

    private static boolean holdsEnoughDraws(PilotChains chains, BurnIn burnIn) {
        double roundSize = (double) burnIn.moves() * burnIn.states().chains();
        double perDraw = Math.max(
                MIN_MOVES_PER_DRAW,
                Math.min(burnIn.movesPerDraw(), chains.moves().perDraw()));
        double wanted = MIN_DRAWS + DRAWS_PER_COORDINATE * Math.min(ALWAYS_TEMPERED, chains.dimension());
        // Chains may yet be finding their way into a neck that the map misses. An event's target has the prior's tails.
        return roundSize / perDraw >= (burnIn.isExact() || chains.goal().event() != null ? 1 : IF_INEXACT) * wanted;
    }

    /**
     * A map that fits ill is too thin somewhere, and no population would get there. So it is widened, by as much as
     * lengthens the path to the target by half: for a normal that length is √(d/2) · log(variance ratio).
     */
    void widen() {
        if (!burnIn.isExact()) {
            double factor =
                    Math.min(MAX_WIDENING, Scalars.exp(burnIn.spread() / 4 / Math.sqrt(chains.dimension() / 2.0)));
            chains.use(new Moves(
                    map().widened(factor),
                    chains.moves().tuning(),
                    chains.moves().perDraw()));
        }
    }

    TransportMap map() {
        return chains.moves().map();
    }

    Particles states() {
        return burnIn.states();
    }

    /** Whether a real share of the target lies where the map is far too thin, as in a pole or a funnel's neck. */
    boolean isThin() {
        double[] weights = PilotChains.logWeights(states(), map());
        double[] heights = states().each(Particle::logDensity);
        Arrays.sort(weights);
        Arrays.sort(heights);
        int n = weights.length;
        boolean integral = !chains.goal().isPosterior() && chains.goal().event() == null;
        return weights[n - 1 - n / 200] - weights[n / 2] > THIN + 2.5 * (weights[n * 3 / 4] - weights[n / 4])
                || (integral && heights[n * 99 / 100] - heights[n / 2] > POLE + 1.7 * Math.sqrt(chains.dimension()));
    }
}
