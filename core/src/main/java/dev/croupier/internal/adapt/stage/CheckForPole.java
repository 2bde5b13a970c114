package dev.croupier.internal.adapt.stage;

import dev.croupier.internal.adapt.DecayCheck;
import dev.croupier.internal.adapt.MissedMassCheck;
import dev.croupier.internal.adapt.Stage;
import dev.croupier.internal.adapt.WarmUpBudget;
import dev.croupier.internal.adapt.WarmUpState;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.optimise.BudgetedObjective;
import dev.croupier.internal.optimise.Pole;
import dev.croupier.internal.problem.PointLogDensity;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.LogIntegrand;
import dev.croupier.internal.run.Quantity;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.Warning;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks for a pole beside the pool's highest draw, and warns of one so strong that the terms have no variance. No draw
 * need come near enough to show it. Mass that runs off to infinity is for {@link DecayCheck}.
 */
public final class CheckForPole implements Stage {
    /** At 1/2 the variance is only just infinite, and the tail fit allows for it. */
    private static final double MAX_ORDER = 0.55;

    private static final double DIVERGENT = 0.97;

    /**
     * In normal scores an integrable pole dies away towards a face. One still this near its peak at the last double has
     * not.
     */
    private static final double LOG_UNDIMINISHED = -3;

    /** Φ is about to underflow here. */
    private static final double FURTHEST = 37;

    /** The most of the run that the search may take. */
    private static final double SHARE = 0.2;

    @Override
    public WarmUpState apply(WarmUpState state, WarmUpBudget budget) {
        return search(DecayCheck.of(state, budget), budget);
    }

    private static WarmUpState search(WarmUpState state, WarmUpBudget budget) {
        long cost = Pole.cost(state.dimension());
        if (state.candidates().isEmpty()
                || cost > budget.shareOfRun(SHARE)
                || state.quantities().stream().allMatch(each -> each.kind() == Quantity.Kind.PROBABILITY)
                        && !state.problem().isSelfNormalised()) {
            return state;
        }
        LogIntegrand integrand = state.optimal().logIntegrand();
        double[] logs = integrand.over(state.pool());
        double[] start = state.pool()
                .draws()
                .point(IntStream.range(0, logs.length)
                        .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                        .orElseThrow());
        if (state.problem().kind() == Problem.Kind.INTEGRAL && state.problem().hasPrior()) {
            double[] face = nearestToFace(start, state.problem());
            double there = BudgetedObjective.run(
                    state.problem(), integrand, objective -> objective.at(face), 1, budget.warmUp());
            if (there > Reductions.max(logs, logs.length) + LOG_UNDIMINISHED) {
                budget.report("poles", "one on a face of the box");
                return state.warned(MissedMassCheck.OUT_OF_REACH);
            }
        }
        Pole pole = BudgetedObjective.run(
                state.problem(), integrand, objective -> Pole.near(start, objective), cost, budget.warmUp());
        if (pole == null) {
            budget.report("poles", "none at the highest draw");
            return state;
        }
        String found = "a pole of order " + Digits.twoPlaces(pole.order()) + " at "
                + Digits.point(new PointLogDensity(state.problem(), Space.FREE).locate(pole.point()));
        budget.report("poles", found);
        if (pole.order() <= MAX_ORDER) {
            return state;
        }
        return state.warned(new Warning(
                Warning.Kind.HEAVY_VALUES,
                "there is " + found
                        + (pole.order() > DIVERGENT
                                ? ", so the integral may diverge"
                                : ", so the error is larger than it looks"),
                "Check that the integral exists; if so, split the range at the pole, and move the pole to 0"));
    }

    /**
     * The point with its most extreme coordinate moved as near to that face as the user's own coordinates can follow.
     */
    private static double[] nearestToFace(double[] start, Problem problem) {
        int j = IntStream.range(0, start.length)
                .reduce((a, b) -> Math.abs(start[b]) > Math.abs(start[a]) ? b : a)
                .orElseThrow();
        PointLogDensity map = new PointLogDensity(problem, Space.FREE);
        double[] z = start.clone();
        DoubleFunction<double[]> x = depth -> {
            z[j] = Math.copySign(depth, start[j]);
            return map.locate(z);
        };
        double[] last = x.apply(FURTHEST);
        z[j] = Math.copySign(Search.boundary(0, FURTHEST, depth -> Arrays.equals(x.apply(depth), last)), start[j]);
        return z;
    }
}
