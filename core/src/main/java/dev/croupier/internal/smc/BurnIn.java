package dev.croupier.internal.smc;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.smc.PilotChains.Round;
import dev.croupier.internal.smc.move.Particle;
import dev.croupier.internal.smc.transport.ChainSample;
import dev.croupier.internal.text.Digits;
import java.util.Arrays;
import java.util.List;

/**
 * Rounds of chains on the target, with the map refitted between them. A better map lets the chains go further, and they
 * then show more to fit; so the rounds go on until the chains stop drifting and the fit stops gaining.
 *
 * @param states of the last round, which the map's fit did not see
 * @param logWeights of the target over the map at those states, ascending
 * @param movesPerDraw of the slowest coordinate; no more than a chain's length
 * @param drifts whether the last round's log densities differ from those of the one before
 */
record BurnIn(Particles states, double[] logWeights, int moves, double movesPerDraw, boolean drifts) {
    /**
     * No more rounds are needed once log weights spread by less than this, and hardly any is this far above the median.
     */
    private static final double EXACT_FIT = 0.4;

    private static final double EXACT_TAIL = 1.5;

    /** A map under which they spread by more than this fits loosely. */
    private static final double CLOSE_FIT = 1.2;

    /** A round gains if it shrinks the spread to this share. */
    private static final double PROGRESS = 0.8;

    /** A state is copied in proportion to this power of its weight, and at most e to the next times. */
    private static final double TILT = 0.7;

    private static final double MAX_TILT = 3;

    private static final int PATIENCE = 3;
    private static final int MIN_ROUNDS = 3;
    private static final int MAX_ROUNDS = 14;
    private static final int STATES = 4096;
    private static final int MIN_CHAINS = 24;
    private static final double LONG_CHAIN = 100;

    /** The independent draws in a chain from which it is seen to move about the target. */
    private static final double SOME_MIXING = 1.2;

    private static final double DIVIDED = 2;

    /** A drift is this many standard errors, and this many standard deviations more. */
    private static final double DRIFT = 3;

    private static final double SLIGHT = 0.05;

    /** With that many evaluations in a round; and more, if chains that move about need it to mix. */
    static BurnIn run(PilotChains chains, List<Particle> first, double firstSize) {
        double roundSize = firstSize;
        if (chains.moves().map() == null) {
            chains.refit(new Particles(first, 1), true);
        }
        int fewest = (int) Numerics.clamp(roundSize / LONG_CHAIN, MIN_CHAINS, 2 * MIN_CHAINS);
        List<Particle> starts = first;
        BurnIn last = null;
        double whenThinned = 0;
        double least = Double.POSITIVE_INFINITY;
        int sinceGain = 0;
        for (int round = 1; ; round++) {
            int moves = (int) Math.max(1, roundSize / starts.size());
            Particles states =
                    chains.move(starts, new Round(null, 1, moves, STATES, PilotChains.GAIN / Math.min(3, round)));
            double perChain = states.leastEffectiveSize() / states.chains();
            double[] logWeights = PilotChains.logWeights(states, chains.moves().map());
            Arrays.sort(logWeights);
            BurnIn now = new BurnIn(
                    states, logWeights, moves, moves / perChain, last == null || differ(last.states, states));
            sinceGain = now.spread() < PROGRESS * least ? 0 : sinceGain + 1;
            least = sinceGain == 0 ? now.spread() : least;
            starts = states.ends();
            // Many short chains keep modes that no move joins. Where length does help, fewer and longer ones show it.
            boolean thins = starts.size() > fewest
                    && perChain > Math.max(SOME_MIXING, 2 * whenThinned)
                    && perChain < 2 * PopulationChecks.MIN_DRAWS_PER_CHAIN;
            if (thins) {
                starts = new Particles(starts, 1).some(Math.max(fewest, starts.size() / 4));
                whenThinned = perChain;
            }
            boolean lengthens = !thins && !now.mixes() && now.isLoose() && perChain > SOME_MIXING;
            if (lengthens && (double) chains.left() >= 3 * roundSize) {
                roundSize *= 2;
            }
            boolean goesOn = round < MIN_ROUNDS
                    || thins
                    || lengthens
                    || now.drifts
                    || now.isWorthRefitting(sinceGain, chains.isSparse());
            if (!goesOn || round == MAX_ROUNDS || (double) chains.left() < 1.5 * roundSize) {
                return now;
            }
            chains.refit(now.isLoose() ? states : now.tilted(chains), true);
            last = now;
        }
    }

    /**
     * The states, with more copies of those that the map covers thinly. The variance of the weights is decided there,
     * where a fit by likelihood alone hardly looks.
     */
    private Particles tilted(PilotChains chains) {
        double usual = logWeights[logWeights.length * 3 / 4];
        double[] logs = PilotChains.logWeights(states, chains.moves().map());
        Arrays.setAll(logs, i -> Numerics.clamp(TILT * (logs[i] - usual), 0, MAX_TILT));
        return new Particles(
                states.resample(Particles.Weighted.of(logs), states.size(), chains.newStream()), states.length());
    }

    private static boolean differ(Particles before, Particles after) {
        double[] was = before.each(Particle::logDensity);
        double[] is = after.each(Particle::logDensity);
        double variance = PilotChains.variance(is);
        double error = Math.sqrt(variance / before.effectiveSize(was) + variance / after.effectiveSize(is));
        return Math.abs(ChainSample.mean(was) - ChainSample.mean(is)) > DRIFT * error + SLIGHT * Math.sqrt(variance);
    }

    /** A sparse model's chains mix with any map, but others depend on it, so for them a loose fit is never given up. */
    private boolean isWorthRefitting(int sinceGain, boolean sparse) {
        return !isExact() && (sparse ? sinceGain == 0 : isLoose() || sinceGain < PATIENCE);
    }

    /** The standard deviation of the log weights. */
    double spread() {
        return Math.sqrt(PilotChains.variance(logWeights));
    }

    boolean isExact() {
        return fitsWithin(EXACT_FIT, EXACT_TAIL);
    }

    /** Whether the log weights spread by no more, and hardly any is further above their median. */
    boolean fitsWithin(double spread, double tail) {
        int n = logWeights.length;
        return spread() <= spread && logWeights[n - 1 - n / 1000] - logWeights[n / 2] <= tail;
    }

    boolean isLoose() {
        return spread() > CLOSE_FIT;
    }

    /** Whether each chain went all over the target. */
    boolean mixes() {
        return moves >= PopulationChecks.MIN_DRAWS_PER_CHAIN * movesPerDraw;
    }

    /** Whether each chain went through the whole range of the log density. */
    boolean mixesInHeight() {
        double effective = states.effectiveSize(states.each(Particle::logDensity));
        return effective >= PopulationChecks.MIN_DRAWS_PER_CHAIN * states.chains();
    }

    /** Whether the chains seem to be held in regions that no move joins. */
    boolean isDivided() {
        return moves < DIVIDED * movesPerDraw;
    }

    @Override
    public String toString() {
        return "a draw takes " + (mixes() ? "about " : "over ") + Digits.count(Math.ceil(movesPerDraw))
                + " moves; under the fitted map, log weights spread by " + Digits.twoPlaces(spread());
    }
}
