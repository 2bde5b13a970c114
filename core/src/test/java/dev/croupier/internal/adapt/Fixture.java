package dev.croupier.internal.adapt;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.problem.Declarations;
import dev.croupier.internal.problem.Frame;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.proposal.mixture.MixtureComponent;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.run.WarmUps;
import java.util.Collections;
import java.util.List;

/** A problem with a warm-up's state and budget, to apply stages to. */
public record Fixture(WarmUpState state, WarmUpBudget budget) {
    public static Fixture of(Problem problem, long evaluations) {
        WarmUp warmUp = WarmUps.of(1, evaluations);
        return new Fixture(WarmUpState.initial(problem, warmUp), WarmUpBudget.of(problem, warmUp, 1));
    }

    /** The log constant of a density on the whole space, where free coordinates are the user's own. */
    public static Fixture target(int d, PointFunction logDensity) {
        return of(
                ProblemBuilder.under(Collections.nCopies(d, Support.real()), logDensity, true)
                        .mass("mass", true)
                        .problem(false),
                100_000);
    }

    /** An integral over the unit cube. */
    public static Fixture integral(int d, PointFunction integrand) {
        return of(
                ProblemBuilder.over(Collections.nCopies(d, Support.of(0, 1)))
                        .mean("integral", integrand)
                        .problem(false),
                100_000);
    }

    /** P(score > 0) under standard normals. */
    public static Fixture event(int d, PointFunction score) {
        return of(
                Declarations.problem(m -> {
                    Frame.Cell x = m.variable("x", Normal.of(0, 1).repeated(d), true);
                    m.scoredEvent("event", 0, Double.POSITIVE_INFINITY, () -> score.apply(x.read()));
                }),
                100_000);
    }

    public Fixture then(Stage... stages) {
        return new Fixture(Stage.sequence(stages).apply(state, budget), budget);
    }

    /** The pool's estimate of the log of the first quantity's integral of |h|·f. */
    public double logMass() {
        return state.optimal().terms().get(0).logMass();
    }

    public List<MixtureComponent> components() {
        return state.mixture().components();
    }
}
