package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.modes.ModeCensus;
import dev.croupier.internal.modes.MultistartSearch;
import dev.croupier.internal.modes.UnseenModes;
import dev.croupier.internal.points.PointSet;
import dev.croupier.internal.points.SobolPoints;
import dev.croupier.internal.proposal.ImportanceSampler;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.Proposal;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;

/**
 * Starts the mixture from a Laplace approximation at each mode. It climbs until the finds repeat often enough for none
 * to seem unseen, and warns if the budget ends first.
 *
 * <p>A narrower neighbour of a mode is higher than it only in a small region, which no start may have touched. So it
 * then surveys the space around the modes, in proportion to the run's length, and climbs from whatever they do not
 * explain.
 */
public final class FindModes implements Stage {
    /** The expected number of unseen modes at which a search may end, and that above which it warns. */
    private static final double FEW_UNSEEN = 0.001;

    private static final double MAX_UNSEEN = 0.05;

    /** The estimates for unequal basins are rougher, and count only from here. */
    private static final double MAX_UNSEEN_IF_UNEQUAL = 0.15;

    /** Climbs to make anyway, if they are cheap: draws that one mode predicts say little of the others. */
    private static final int MIN_CLIMBS = 13;

    /** A mixture's draws cost modes × d², so it holds about this many modes × d. */
    private static final int MAX_MODE_DIMENSIONS = 512;

    private static final int MAX_MODES = 256;

    /** One part in this many of the warm-up may go on climbs that nothing suggests will find more. */
    private static final int IN_VAIN = 12;

    /** While modes seem unseen, the search may take this share of the run besides. */
    private static final double EXTRA_SHARE = 0.25;

    /** The share of the run that goes on the survey, besides what joins the pool. */
    private static final double SURVEY_SHARE = 0.08;

    /** In more dimensions, the survey's draws are too sparse to be worth keeping in the pool. */
    private static final int MAX_POOLED_DIMENSION = 8;

    private static final double POOLED_PER_DIMENSION_SQUARED = 320;

    /** The most coordinates of the survey that are held at once. */
    private static final int SURVEY_VALUES = 1 << 18;

    /** Enough for a climb or two in few dimensions. */
    private static final int MIN_SECOND_SEARCH = 256;

    @Override
    public WarmUpState apply(WarmUpState start, WarmUpBudget budget) {
        if (!start.mixture().fit().isFull()) {
            return start;
        }
        int d = start.dimension();
        int most = Math.max(MixtureFit.MAX_COMPONENTS, Math.min(MAX_MODES, MAX_MODE_DIMENSIONS / d));
        ModeCensus census = new ModeCensus();
        LogIntegrand integrand = start.optimal().logIntegrand();
        MultistartSearch search = new MultistartSearch(
                start.problem(), budget.warmUp(), start.pool().draws(), integrand, census, true);
        search.startFrom(start.startingPoints(), budget.left() / 2);
        searchUntilFindsRepeat(search, census, most, budget);
        if (census.maxima().isEmpty()) {
            budget.report("find modes", "none");
            return start;
        }
        boolean finished = isFinished(search, census, most);
        budget.report(
                "find modes",
                Digits.counted(census.modes(), "mode") + " in " + Digits.counted(census.climbs(), "climb")
                        + (finished ? "" : ", and more may be unseen"));
        WarmUpState state = start;
        if (finished) {
            state = survey(state, census, most, budget);
            finished = isFinished(search, census, most)
                    && Math.max(UnseenModes.chao(census.finds()), UnseenModes.ifGeometric(census.finds()))
                            <= MAX_UNSEEN_IF_UNEQUAL;
        }
        state = state.withModes(census.components(most));
        return finished ? state : state.withUnfinishedSearch(unfinished(census, most));
    }

    private static void searchUntilFindsRepeat(
            MultistartSearch search, ModeCensus census, int most, WarmUpBudget budget) {
        long end = budget.spent() + budget.left() / 2;
        while (census.maxima().isEmpty() && search.climb(end - budget.spent())) {
            budget.warmUp().check();
        }
        long usualEnd = Math.min(end, budget.spent() + Math.max(budget.total() / IN_VAIN, 2 * search.usualCost()));
        long extraEnd = end + budget.shareOfRun(EXTRA_SHARE);
        boolean more = !census.maxima().isEmpty();
        while (more && census.majorMaxima() <= most && (unseen(census) > FEW_UNSEEN || census.climbs() < MIN_CLIMBS)) {
            boolean doubtful = census.isMultimodal() && unseen(census) > FEW_UNSEEN;
            more = search.climb((doubtful ? extraEnd : census.finds()[0] < 2 ? end : usualEnd) - budget.spent());
        }
        budget.extendBy(Math.min(Math.max(0, budget.spent() - usualEnd), extraEnd - end));
    }

    private static double unseen(ModeCensus census) {
        return Math.max(UnseenModes.ifEqual(census.finds()), UnseenModes.chao(census.finds()));
    }

    /** Where no second mode has shown itself, not even a minor one, a single repeat is evidence enough. */
    private static boolean isFinished(MultistartSearch search, ModeCensus census, int most) {
        boolean repeated = census.isMultimodal() ? unseen(census) <= MAX_UNSEEN : census.finds()[0] > 1;
        return census.majorMaxima() <= most && (repeated || search.isExhausted());
    }

    private static WarmUpState survey(WarmUpState start, ModeCensus census, int most, WarmUpBudget budget) {
        WarmUpState state = start;
        int d = state.dimension();
        double wanted = d > MAX_POOLED_DIMENSION ? 0 : POOLED_PER_DIMENSION_SQUARED * d * d;
        // Not rounded to a power of two, which could halve the chance of a find.
        int pooled = budget.room(Math.min(budget.left() / 3.0, wanted), state.pool());
        long surveyed = 0;
        int before = census.modes();
        LogIntegrand integrand = state.optimal().logIntegrand();
        if (pooled >= WarmUpBudget.MIN_ROUND) {
            state = state.draw(state.searchProposals().around(census.components(most)), pooled, 1, budget);
            follow(state.latestRound(), state, integrand, census, most, budget);
            surveyed = pooled;
        }
        long left = budget.shareOfRun(SURVEY_SHARE);
        while (left >= WarmUpBudget.MIN_ROUND
                && census.majorMaxima() <= most
                && !budget.warmUp().isShortOfTime()) {
            int n = (int)
                    Math.min(left, SURVEY_VALUES / (d + state.problem().layout().columns()));
            Proposal around = state.searchProposals().around(census.components(most));
            PointSet points =
                    new SobolPoints(around.uniforms(), 1, budget.warmUp().nextSeed());
            long spent = budget.spent();
            WeightedSample draws =
                    WeightedSample.of(new ImportanceSampler(state.problem(), around, points), n, budget.warmUp());
            draws.faults().stream().limit(1).forEach(fault -> budget.warmUp().noteFaultSite(draws.point(fault.row())));
            budget.extendBy(n);
            long climbed = budget.spent();
            follow(draws, state, integrand, census, most, budget);
            // Climbs after the first piece come out of the survey's own share.
            budget.extendBy(n < left ? budget.spent() - climbed : 0);
            left -= budget.spent() - spent;
            surveyed += n;
        }
        if (surveyed > 0) {
            budget.report(
                    "survey",
                    Digits.counted(Math.max(0, census.modes() - before), "further mode")
                            + "; one that is highest in under " + Digits.rough(300.0 / (double) surveyed)
                            + "% of the space around the others could have been missed");
        }
        return state;
    }

    /** Climbs from the draws that the modes do not explain, for as long as that finds more. */
    private static void follow(
            WeightedSample draws,
            WarmUpState state,
            LogIntegrand integrand,
            ModeCensus census,
            int most,
            WarmUpBudget budget) {
        MultistartSearch search =
                new MultistartSearch(state.problem(), budget.warmUp(), draws, integrand, census, false);
        long inVain = Math.max(budget.total() / IN_VAIN / 2, Math.max(MIN_SECOND_SEARCH, search.usualCost()));
        int known;
        do {
            known = census.modes();
        } while (search.climb(Math.min(inVain, budget.left() / 2))
                && census.modes() != known
                && census.majorMaxima() <= most);
    }

    private static Warning unfinished(ModeCensus census, int most) {
        return census.majorMaxima() > most
                ? new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "there are more modes than the " + most + " that a mixture can hold",
                        "Use tempering()")
                : new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "the search ended after " + Digits.counted(census.modes(), "mode")
                                + ", before its finds had repeated enough to rule out more",
                        "Start again with ten times the budget, or use tempering()");
    }
}
