package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Candidate;
import dev.croupier.internal.adapt.Overhead;
import dev.croupier.internal.adapt.ReplicateVariance;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.proposal.FittedProposal;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureProposal;
import dev.croupier.internal.run.WarmUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses between the prior and the fitted proposals by trying each with Sobol points. The variance of one draw would
 * not do: those points reward smoothness, and the prior often beats a proposal that is closer to the integrand but
 * rougher. Our own heuristic.
 */
public final class SelectProposal implements Stage {
    /** A proposal whose draws vary this much more than the best's is not worth a trial. */
    private static final double HOPELESS = 100;

    /** But the prior is, if its first round's Sobol points came this near to that. */
    private static final double MAY_CATCH_UP = 3;

    /** How much better a later entrant must seem, since the simpler ones gain more from a longer run. */
    private static final double MARGIN = 1.3;

    /** How much better an entrant must seem to make up for a doubtful error bar. */
    private static final double KURTOSIS_PENALTY = 10;

    /** An error bar is doubtful if the variance rests on fewer draws than this. */
    private static final double MIN_DRAWS_IN_VARIANCE = 40;

    /** The main run is taken to be at most this many times the pool. */
    private static final double RUN_OVER_POOL = 20;

    /** In more dimensions, a widened prior's weights vary too much. */
    private static final int MAX_SOFTENED = 4;

    private static final int MIN_TRIAL = 128;

    /** A trial that the pool has no room for. */
    private static final int MAX_UNPOOLED = 1024;

    /** The evaluations to set aside for it. */
    public static long reserve(WarmUpState state, WarmUpBudget budget) {
        return budget.total() / 4;
    }

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        WarmUpState state = start;
        MixtureProposal prior = state.searchProposals().start();
        List<Candidate> entrants = entrants(state, prior);
        double each =
                Math.min(budget.left() / (double) entrants.size(), state.pool().size() / 2.0);
        int pooled = budget.round(each, state.pool());
        int n = pooled >= MIN_TRIAL ? pooled : Integer.highestOneBit((int) Math.min(each, MAX_UNPOOLED));
        List<ReplicateVariance> trials = new ArrayList<>();
        for (int k = 0; entrants.size() > 1 && n >= MIN_TRIAL && k < entrants.size(); k++) {
            FittedProposal entrant = entrants.get(k).proposal();
            state = n == pooled ? state.draw(entrant, n, WarmUpBudget.MIN_ROUND, budget) : state;
            WeightedSample round = n == pooled ? state.latestRound() : unpooled(entrant, n, state, budget.warmUp());
            trials.add(ReplicateVariance.of(round, state.optimal()));
        }
        Candidate winner =
                trials.isEmpty() ? byVariance(entrants, state, budget) : byTrial(entrants, trials, state, budget);
        boolean plain = winner.proposal().equals(prior);
        budget.report("select", (plain ? "the prior" : winner.proposal().summary()) + ", out of " + entrants.size());
        return plain ? state.acceptPrior(winner) : state.accept(winner);
    }

    private static WeightedSample unpooled(FittedProposal entrant, int n, WarmUpState state, WarmUp warmUp) {
        PointSet points = new SobolPoints(entrant.uniforms(), WarmUpBudget.MIN_ROUND, warmUp.nextSeed());
        return WeightedSample.of(new ImportanceSampler(state.problem(), entrant, points), n, warmUp);
    }

    /** Those that stand a chance, simplest first. */
    private static List<Candidate> entrants(WarmUpState state, MixtureProposal prior) {
        List<Candidate> entrants = new ArrayList<>(state.candidates());
        if (state.dimension() <= MAX_SOFTENED) {
            entrants.add(state.rate(state.searchProposals().softened()));
        }
        Candidate plain = state.rate(prior);
        entrants.add(plain);
        Collections.reverse(entrants);
        double least = Candidate.best(entrants).variance();
        double bySobol = ReplicateVariance.of(state.firstRound().draws(), state.optimal())
                .expected(plain);
        entrants.removeIf(entrant ->
                entrant.variance() > HOPELESS * least && !(entrant.equals(plain) && bySobol < MAY_CATCH_UP * least));
        return entrants;
    }

    private static Candidate byVariance(List<Candidate> entrants, WarmUpState state, WarmUpBudget budget) {
        return Collections.min(
                entrants, Comparator.comparingDouble(each -> each.variance() * penalty(each, state, budget)));
    }

    private static Candidate byTrial(
            List<Candidate> entrants, List<ReplicateVariance> trials, WarmUpState state, WarmUpBudget budget) {
        Candidate winner = null;
        double best = Double.POSITIVE_INFINITY;
        for (int k = 0; k < entrants.size(); k++) {
            Candidate entrant = state.rate(entrants.get(k).proposal());
            double score = trials.get(k).extrapolated(entrant, Math.max(1, budget.shareOfRun(1)))
                    * penalty(entrant, state, budget);
            if (winner == null || score * MARGIN < best) {
                winner = entrant;
                best = score;
            }
        }
        return winner;
    }

    private static double penalty(Candidate candidate, WarmUpState state, WarmUpBudget budget) {
        double draws = Math.min(
                (double) budget.warmUp().budget(), RUN_OVER_POOL * state.pool().size());
        boolean highKurtosis = state.optimal().terms().stream()
                .anyMatch(terms -> terms.kurtosis(candidate.under()) > draws / MIN_DRAWS_IN_VARIANCE);
        return (highKurtosis ? KURTOSIS_PENALTY : 1) * Overhead.ofDrawing(candidate.proposal(), state, budget);
    }
}
