package dev.croupier.internal.adapt.recipe;

import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpResult;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.adapt.stage.ForecastSpeed;
import dev.croupier.internal.estimator.Crude;
import dev.croupier.internal.problem.FreeCoordinates;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.problem.TailEvents;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Digits;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The methods whose warm-up learns the proposal, by one of the {@link Recipes}. */
public final class Adaptive extends Method {
    /** The share of effective draws from which a hierarchy's non-centred form is good enough. */
    private static final double WELL_FITTED = 0.25;

    /** The part of the warm-up that the non-centred form may take, where there is another to try. */
    private static final double FIRST_FORM_SHARE = 0.45;

    private static final int MAX_STARTING_POINTS = 256;

    private static final String CHOICE = "choice";

    private final Family family;
    private final Points points;
    private final List<double[]> startingPoints;

    /** What may be learned. */
    public enum Family {
        BEST,
        VEGAS,
        MIXTURE
    }

    /** The starting points are in the user's coordinates, and are copied. */
    public Adaptive(Family family, Points points, double[]... startingPoints) {
        Check.between(
                "the number of starting points",
                Check.notNull("startingPoints", startingPoints).length,
                0,
                MAX_STARTING_POINTS);
        this.startingPoints = Arrays.stream(startingPoints)
                .map(point -> Check.allFinite(
                        "a starting point",
                        Check.notNull("a starting point", point).clone()))
                .toList();
        this.family = family;
        this.points = Check.notNull("points", points);
    }

    @Override
    public void check(Problem problem) {
        if (family != Family.BEST && problem.dimension(Space.FREE) == 0) {
            throw unsuitable("needs variables to adapt, and a simulation or a rejection sampler has none", problem);
        }
        if (family == Family.VEGAS) {
            Crude.requirePrior(this, problem);
        }
        startingPoints.forEach(point -> checkStart(point, problem));
    }

    private void checkStart(double[] point, Problem problem) {
        List<Support> supports = problem.supports();
        Check.that(
                point.length == supports.size(),
                "a starting point",
                "have the problem's dimension, " + supports.size(),
                Arrays.toString(point));
        if (!FreeCoordinates.exist(problem)) {
            throw unsuitable("needs variables that each take one uniform, to start from a point");
        }
        for (int j = 0; j < point.length; j++) {
            Support support = supports.get(j);
            Check.that(
                    support == null || support.contains(point[j]),
                    "coordinate " + j + " of a starting point",
                    "lie in " + support,
                    point[j]);
        }
    }

    @Override
    public Plan plan(Problem problem, WarmUp warmUp) {
        Problem asMeans = TailEvents.unaimed(problem);
        if (warmUp.resumesWithout(CHOICE)
                || (problem.dimension(Space.FREE) == 0 && !asMeans.needsDensityToReachEvents())) {
            return new Crude(Points.pseudoRandom()).plan(problem, warmUp);
        }
        return warmUp.decide(CHOICE, () -> choose(asMeans, warmUp), WarmUpResult::write, WarmUpResult::read)
                .plan(problem, points, warmUp);
    }

    /**
     * Weak data suit a hierarchy's non-centred form, and strong data its centred one (Papaspiliopoulos, Roberts and
     * Sköld, 2007): if the one fits ill, this tries the other.
     */
    private WarmUpResult choose(Problem problem, WarmUp warmUp) {
        new ForecastSpeed().apply(WarmUpState.initial(problem, warmUp), WarmUpBudget.of(problem, warmUp, 1));
        if (family != Family.VEGAS && problem.needsDensityToReachEvents()) {
            return new WarmUpResult.ByDensity(
                    checked(run(problem.byDensity(), WarmUpBudget.of(problem.byDensity(), warmUp, 1)), warmUp));
        }
        boolean twoForms = family != Family.VEGAS && problem.canBeCentred();
        WarmUpBudget budget = WarmUpBudget.of(problem, warmUp, twoForms ? FIRST_FORM_SHARE : 1);
        WarmUpState first = run(problem, budget);
        double share = twoForms && first.pool().size() > 0 ? effectiveShare(first) : 1;
        if (share > WELL_FITTED) {
            return checked(first, warmUp);
        }
        warmUp.report("centre", "the non-centred form fits ill, so the stages run again on the centred one");
        WarmUpState second = run(problem.centred(), budget.whole(FIRST_FORM_SHARE));
        if (effectiveShare(second) <= share) {
            return checked(first, warmUp);
        }
        WarmUpResult centred = checked(second, warmUp);
        return centred instanceof WarmUpResult.Tempered ? centred : new WarmUpResult.Centred(centred);
    }

    /** Tempering has checks of its own, and what was wrong with the proposal that it replaces no longer matters. */
    private WarmUpResult checked(WarmUpState chosen, WarmUp warmUp) {
        WarmUpBudget budget = WarmUpBudget.of(chosen.problem(), warmUp, 1);
        WarmUpState state = family == Family.BEST ? Recipes.escalation().apply(chosen, budget) : chosen;
        return state.result() instanceof WarmUpResult.Tempered
                ? state.result()
                : Recipes.checks().apply(state, budget).amendedResult();
    }

    private WarmUpState run(Problem problem, WarmUpBudget budget) {
        Stage recipe =
                switch (family) {
                    case BEST -> Recipes.automatic(problem);
                    case VEGAS -> Recipes.vegas(problem);
                    case MIXTURE -> Recipes.mixture(problem);
                };
        List<double[]> starts = startingPoints.stream()
                .map(point -> FreeCoordinates.of(problem, point))
                .toList();
        WarmUpState initial = WarmUpState.initial(problem, budget.warmUp()).withStartingPoints(starts);
        return recipe.apply(initial, budget).withFaultSites(budget.warmUp().takeFaultSites());
    }

    /** The share of the chosen proposal's draws that would be effective; and not much more than the pool has shown. */
    private static double effectiveShare(WarmUpState state) {
        if (state.candidates().isEmpty()) {
            return 0;
        }
        double variance =
                state.optimal().weights().variance(state.candidates().get(0).under());
        return Math.min(
                1 / (1 + variance), 4 * state.optimal().ess() / state.pool().size());
    }

    @Override
    public String toString() {
        return switch (family) {
            case BEST ->
                startingPoints.stream().map(Digits::point).collect(Collectors.joining(", ", "automatic(", ")"));
            case VEGAS -> "vegas(" + points + ")";
            case MIXTURE -> "adaptiveMixture(" + points + ")";
        };
    }
}
