package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.modes.SearchSchedule;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;

/**
 * Starts the mixture from a Laplace approximation at each mode, and warns if the search could not finish.
 *
 * <p>A narrower neighbour of a mode is higher than it only in a small region, which no start may have touched. So after
 * the first search it surveys the space around the modes, in proportion to the run's length, and climbs from whatever
 * they do not explain.
 */
public final class FindModes implements Stage {
    /**
     * The share of the run that goes on the survey, besides what joins the pool; twice that if it has several modes.
     */
    private static final double SURVEY_SHARE = 0.08;

    /** In more dimensions, the survey's draws are too sparse to be worth keeping in the pool. */
    private static final int MAX_POOLED_DIMENSION = 8;

    private static final double POOLED_PER_DIMENSION_SQUARED = 320;

    /** The most numbers of the survey that are held at once. */
    private static final int SURVEY_VALUES = 1 << 18;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        if (!start.mixture().fit().isFull()) {
            return start;
        }
        SearchSchedule search = new SearchSchedule(start, budget);
        search.begin();
        budget.report("find modes", search.toString());
        if (search.components().isEmpty()) {
            return start;
        }
        WarmUpState state = search.isFinished() ? survey(start, search, budget) : start;
        state = state.withModes(search.components());
        return search.isFinished() && !search.suggestsSmallerBasins()
                ? state
                : state.withUnfinishedSearch(search.warning());
    }

    private static WarmUpState survey(WarmUpState start, SearchSchedule search, WarmUpBudget budget) {
        WarmUpState state = start;
        int d = state.dimension();
        double wanted = d > MAX_POOLED_DIMENSION ? 0 : POOLED_PER_DIMENSION_SQUARED * d * d;
        // Not rounded to a power of two, which could halve the chance of a find.
        int pooled = budget.room(Math.min(budget.left() / 3.0, wanted), state.pool());
        long surveyed = 0;
        if (pooled >= WarmUpBudget.MIN_ROUND) {
            state = state.draw(state.searchProposals().around(search.components()), pooled, 1, budget);
            search.follow(state.latestRound());
            surveyed = pooled;
        }
        long left = budget.shareOfRun(search.modes() > 1 ? 2 * SURVEY_SHARE : SURVEY_SHARE);
        while (left >= WarmUpBudget.MIN_ROUND
                && search.isFinished()
                && !budget.warmUp().isShortOfTime()) {
            int n = (int)
                    Math.min(left, SURVEY_VALUES / (d + state.problem().layout().columns()));
            long spent = budget.spent();
            search.follow(unpooled(state.searchProposals().farAround(search.components()), n, state, budget));
            left -= budget.spent() - spent;
            surveyed += n;
        }
        if (surveyed > 0) {
            // By the rule of three, n draws miss a share of 3/n one time in twenty.
            budget.report(
                    "survey",
                    Digits.counted(search.modes(), "mode") + " in all; one that is the highest at under "
                            + Digits.rough(300.0 / (double) surveyed)
                            + "% of the draws around them could have been missed");
        }
        return state;
    }

    private static WeightedSample unpooled(Proposal proposal, int n, WarmUpState state, WarmUpBudget budget) {
        WarmUp warmUp = budget.warmUp();
        PointSet points = new SobolPoints(proposal.uniforms(), 1, warmUp.nextSeed());
        WeightedSample draws = WeightedSample.of(new ImportanceSampler(state.problem(), proposal, points), n, warmUp);
        draws.faults().stream().limit(1).forEach(fault -> warmUp.noteFaultSite(draws.point(fault.row())));
        budget.extendBy(n);
        return draws;
    }
}
