package dev.croupier.internal.adapt.recipe;

import static dev.croupier.internal.adapt.Stage.besides;
import static dev.croupier.internal.adapt.Stage.branch;
import static dev.croupier.internal.adapt.Stage.reserving;
import static dev.croupier.internal.adapt.Stage.sequence;
import static dev.croupier.internal.adapt.Stage.when;

import dev.croupier.internal.adapt.Amendment;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.adapt.stage.AcceptFit;
import dev.croupier.internal.adapt.stage.AimAtTails;
import dev.croupier.internal.adapt.stage.AllowForNoise;
import dev.croupier.internal.adapt.stage.AnnealMixture;
import dev.croupier.internal.adapt.stage.CheckForPlateau;
import dev.croupier.internal.adapt.stage.CheckForPole;
import dev.croupier.internal.adapt.stage.CheckRepeatability;
import dev.croupier.internal.adapt.stage.CountUnseenEvents;
import dev.croupier.internal.adapt.stage.Explore;
import dev.croupier.internal.adapt.stage.FallBackOnSubsets;
import dev.croupier.internal.adapt.stage.FindModes;
import dev.croupier.internal.adapt.stage.FindRareEvents;
import dev.croupier.internal.adapt.stage.FirstDraws;
import dev.croupier.internal.adapt.stage.IdentifyRareEvents;
import dev.croupier.internal.adapt.stage.JudgeFaults;
import dev.croupier.internal.adapt.stage.KeepPrior;
import dev.croupier.internal.adapt.stage.MixtureFamily;
import dev.croupier.internal.adapt.stage.Refit;
import dev.croupier.internal.adapt.stage.SearchTails;
import dev.croupier.internal.adapt.stage.SelectProposal;
import dev.croupier.internal.adapt.stage.SkipLearning;
import dev.croupier.internal.adapt.stage.StartMixture;
import dev.croupier.internal.adapt.stage.Temper;
import dev.croupier.internal.adapt.stage.VegasFamily;
import dev.croupier.internal.adapt.stage.VisitRareValues;
import dev.croupier.internal.adapt.stage.VisitStartingPoints;
import dev.croupier.internal.adapt.stage.WidenPrior;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.rare.FitSurfaces;
import dev.croupier.internal.subspace.Rotate;
import java.util.List;

/** The warm-ups, as sequences of stages. Only here is it asked what kind of problem there is. */
public final class Recipes {
    private static final Stage SKIP_IF_NOTHING_SEEN = when(SkipLearning::isNothingSeen, new SkipLearning());
    private static final Stage FIRST_DRAWS = branch(
            FirstDraws::areUnaffordable,
            new SkipLearning(),
            sequence(new FirstDraws(), new CheckRepeatability(), new VisitRareValues()));

    private static final Stage FIT_MIXTURE = sequence(new AnnealMixture(), new Refit(new MixtureFamily()));

    private Recipes() {}

    /** The default method's. */
    public static Stage automatic(Problem problem) {
        if (!problem.isStandardNormal()) {
            return sequence(when(Temper::isLargeHierarchy, new Temper()), posterior(problem));
        }
        // Plain draws say nothing of a rare event, so there even a short warm-up is worth having.
        Stage skipIfFew = when(Recipes::isTooShortToLearn, new SkipLearning());
        return sequence(
                when(SkipLearning::isOnlyVariables, new SkipLearning()),
                problem.thresholds().isEmpty() ? skipIfFew : when(FitSurfaces::suits, new FitSurfaces()),
                FIRST_DRAWS,
                new AimAtTails(),
                new IdentifyRareEvents(),
                when(
                        IdentifyRareEvents::found,
                        when(Temper::areEventsInCounts, new Temper()),
                        rareEvent(new FallBackOnSubsets())),
                skipIfFew,
                integral(problem));
    }

    /** Integrals over a box, and expectations under a normalised target. */
    private static Stage integral(Problem problem) {
        Stage fit = sequence(
                new StartMixture(),
                reserving(
                        SelectProposal::reserve,
                        new AnnealMixture(),
                        new Refit(new MixtureFamily(), new VegasFamily())));
        return sequence(
                new CountUnseenEvents(),
                branch(
                        KeepPrior::isSpreadOut,
                        sequence(
                                when(KeepPrior::isGoalNear, KeepPrior.NOW),
                                when(KeepPrior::hasNoRareValues, new Rotate()),
                                new KeepPrior(),
                                fit),
                        sequence(explore(problem), besides(new FindModes()), fit, new Rotate())),
                new SelectProposal());
    }

    /** Posteriors, unnormalised targets, and integrals over unbounded ranges. */
    private static Stage posterior(Problem problem) {
        Stage fitAndSearch = sequence(reserving(SearchTails::reserve, FIT_MIXTURE), new SearchTails());
        return sequence(
                FIRST_DRAWS,
                search(problem),
                new CheckForPlateau(),
                new StartMixture(),
                reserving(IdentifyRareEvents::reserve, branch(SearchTails::isAffordable, fitAndSearch, FIT_MIXTURE)),
                new AimAtTails(),
                new IdentifyRareEvents(),
                when(IdentifyRareEvents::found, new FindRareEvents(true), FIT_MIXTURE),
                new AcceptFit());
    }

    /** Scored events under a prior. */
    private static Stage rareEvent(Stage fallBack) {
        Stage count = (state, budget) -> state.finish(new WarmUpResult.Counting(0, List.of()));
        return sequence(
                when(FirstDraws::areFew, (state, budget) -> state.amended(Amendment.Caveat.HURRIED)),
                new WidenPrior(),
                new FindRareEvents(false),
                branch(
                        SkipLearning::isNothingSeen,
                        sequence(fallBack, count),
                        sequence(FIT_MIXTURE, fallBack, new AllowForNoise(), new AcceptFit())));
    }

    /** That of {@code adaptiveMixture()}. */
    public static Stage mixture(Problem problem) {
        if (!problem.isStandardNormal()) {
            return posterior(problem);
        }
        return sequence(
                FIRST_DRAWS,
                new AimAtTails(),
                new IdentifyRareEvents(),
                when(IdentifyRareEvents::found, rareEvent(sequence())),
                branch(KeepPrior::isSpreadOut, sequence(), search(problem)),
                new StartMixture(),
                FIT_MIXTURE,
                new AcceptFit());
    }

    /** That of {@code vegas()}. */
    public static Stage vegas(Problem problem) {
        Stage explore = explore(problem);
        return sequence(
                FIRST_DRAWS,
                problem.isStandardNormal()
                        ? sequence(new AimAtTails(), branch(KeepPrior::isSpreadOut, sequence(), explore))
                        : explore,
                new Refit(new VegasFamily()),
                new AcceptFit());
    }

    /** What follows the default method's, on the form of the problem that fitted best. */
    public static Stage escalation() {
        return Stage.branch(Temper::fitsIll, new Temper(), sequence());
    }

    /** What follows every recipe, whatever it decided. */
    public static Stage checks() {
        return Stage.each(new CheckForPole(), new JudgeFaults());
    }

    private static boolean isTooShortToLearn(WarmUpState state, WarmUpBudget budget) {
        return FirstDraws.areFew(state, budget)
                && !VisitRareValues.areNeeded(state, budget)
                && state.startingPoints().isEmpty();
    }

    private static Stage search(Problem problem) {
        return sequence(explore(problem), new FindModes());
    }

    private static Stage explore(Problem problem) {
        Explore.Region underPrior = problem.kind() == Problem.Kind.INTEGRAL ? Explore.Region.BOX : Explore.Region.TAILS;
        return sequence(
                new VisitStartingPoints(),
                new Explore(problem.isStandardNormal() ? underPrior : Explore.Region.ANY_SCALE),
                SKIP_IF_NOTHING_SEEN);
    }
}
