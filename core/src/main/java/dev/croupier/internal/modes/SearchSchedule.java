package dev.croupier.internal.modes;

import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.optimise.BfgsMaximiser;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.proposal.mixture.MixtureFit;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.util.List;

/** How long a search for modes goes on, and whether it has finished: it climbs until its finds repeat. */
public final class SearchSchedule {
    /** The expected number of unseen modes at which a search ends, and that above which it has not finished. */
    private static final double FEW_UNSEEN = 0.001;

    private static final double MAX_UNSEEN = 0.05;

    /** The estimates for unequal basins are rougher, and count only from here. */
    private static final double MAX_UNSEEN_IF_UNEQUAL = 0.15;

    /** Where no second mode has shown itself, not even a minor one, so many repeats are evidence enough. */
    private static final int MIN_REPEATS = 3;

    /** Climbs to make anyway, while they are cheap. */
    private static final int USUAL_CLIMBS = 13;

    /** One part in this many of the warm-up may go on climbs that nothing suggests will find more. */
    private static final int IN_VAIN = 12;

    /** While modes seem unseen, a search may take this share of the run besides. */
    private static final double EXTRA_SHARE = 0.25;

    /** The share of the run that a first look at a survey's draws may take, where the warm-up has less to spare. */
    private static final double LOOK_SHARE = 0.08;

    /** A mixture's draws cost modes × d², so it holds about this many modes × d. */
    private static final int MAX_MODE_DIMENSIONS = 512;

    private static final int MAX_MODES = 256;

    private final WarmUpState state;
    private final WarmUpBudget budget;
    private final LogIntegrand integrand;
    private final ModeCensus census = new ModeCensus();
    private final long usualCost;
    private final int capacity;
    private boolean finished;

    public SearchSchedule(WarmUpState state, WarmUpBudget budget) {
        this.state = state;
        this.budget = budget;
        this.integrand = state.optimal().logIntegrand();
        this.usualCost = BfgsMaximiser.usualCost(state.dimension());
        this.capacity =
                Math.max(MixtureFit.MAX_COMPONENTS, Math.min(MAX_MODES, MAX_MODE_DIMENSIONS / state.dimension()));
    }

    /** Searches from the user's starting points and the pool. */
    public void begin() {
        MultistartSearch search = searchOf(state.pool().draws());
        search.countFinds();
        search.startFrom(state.startingPoints(), budget.left() / 2);
        long end = budget.spent() + budget.left() / 2;
        boolean more = true;
        while (more && census.maxima().isEmpty()) {
            more = search.climb(end - budget.spent());
        }
        if (!census.maxima().isEmpty()) {
            climbUntilFindsRepeat(search, end);
        }
    }

    /** Climbs from the draws of a survey that the modes do not explain, and searches on if that finds another. */
    public void follow(WeightedSample draws) {
        MultistartSearch search = searchOf(draws);
        int known = census.modes();
        long spent = budget.spent();
        long left = budget.left();
        long affordable = Math.max(left / 2, budget.shareOfRun(LOOK_SHARE));
        search.climb(Math.min(affordable, Math.max(budget.total() / IN_VAIN / 2, 2 * usualCost)));
        // Whatever these climbs take, the fit keeps half of what it had.
        budget.extendBy(Math.max(0, budget.spent() - spent - left / 2));
        if (census.modes() != known) {
            search.countFinds();
            climbUntilFindsRepeat(search, budget.spent());
        }
    }

    private MultistartSearch searchOf(WeightedSample draws) {
        return new MultistartSearch(state.problem(), budget.warmUp(), draws, integrand, census);
    }

    private void climbUntilFindsRepeat(MultistartSearch search, long end) {
        long usualEnd = Math.min(end, budget.spent() + Math.max(budget.total() / IN_VAIN, 2 * usualCost));
        long extra = budget.shareOfRun(EXTRA_SHARE);
        boolean more = true;
        while (more && !isOverCapacity() && (unseen() > FEW_UNSEEN || census.climbs() < USUAL_CLIMBS)) {
            boolean doubtful = census.isMultimodal() ? unseen() > FEW_UNSEEN : census.climbs() <= MIN_REPEATS;
            more = search.climb((doubtful ? end + extra : usualEnd) - budget.spent());
        }
        budget.extendBy(Math.min(Math.max(0, budget.spent() - usualEnd), extra));
        boolean repeated = census.isMultimodal() ? unseen() <= MAX_UNSEEN : census.climbs() > MIN_REPEATS;
        finished = !isOverCapacity() && (repeated || search.isExhausted());
    }

    private double unseen() {
        return Math.max(UnseenModes.ifEqual(census.finds()), UnseenModes.chao(census.finds()));
    }

    private boolean isOverCapacity() {
        return census.majorMaxima() > capacity;
    }

    /** Whether the finds repeated, or every start was explained; and a mixture can hold what was found. */
    public boolean isFinished() {
        return finished && !isOverCapacity();
    }

    /** Whether some modes had so few starts that others may have had none. */
    public boolean suggestsSmallerBasins() {
        int[] support = census.support();
        return Math.max(UnseenModes.chao(support), UnseenModes.ifGeometric(support)) > MAX_UNSEEN_IF_UNEQUAL;
    }

    public int modes() {
        return census.modes();
    }

    /** A component for each maximum, as far as a mixture can hold them. */
    public List<MixtureComponent> components() {
        return census.components(capacity);
    }

    /** The warning for a search that may have missed modes. */
    public Warning warning() {
        return isOverCapacity()
                ? new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "there are more modes than the " + capacity + " that a mixture can hold",
                        "Use tempering()")
                : new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "the search ended after " + Digits.counted(modes(), "mode")
                                + ", before its finds had repeated enough to rule out more",
                        "Start again with ten times the budget, or use tempering()");
    }

    @Override
    public String toString() {
        return Digits.counted(modes(), "mode") + " in " + Digits.counted(census.climbs(), "climb")
                + (finished || modes() == 0 ? "" : ", and more may be unseen");
    }
}
