package dev.croupier.method;

import dev.croupier.internal.Internal;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Plan;
import dev.croupier.internal.run.WarmUp;
import dev.croupier.internal.text.Slips;

/** A way of drawing points for an estimator. Immutable, and made by {@code dev.croupier.Methods}. */
public abstract class Method {
    /** For Croupier's own use. */
    @Internal
    protected Method() {}

    /** Throws if the method cannot be used on the problem, without calling any of the user's functions. */
    @Internal
    public abstract void check(Problem problem);

    /** Runs the warm-up, if there is one, and freezes the plan. */
    @Internal
    public abstract Plan plan(Problem problem, WarmUp warmUp);

    /** The error for a problem that this method does not suit. */
    @Internal
    public final IllegalArgumentException unsuitable(String why) {
        return new IllegalArgumentException("method must suit the problem, but " + this + " " + why);
    }

    /** The same, with the way to restate the problem if it is a simulation. */
    @Internal
    public final IllegalArgumentException unsuitable(String why, Problem problem) {
        return unsuitable(problem.factors().isEmpty() ? why + ". " + Slips.SIMULATION_AS_VARIABLES : why);
    }

    /** Refuses quantiles and shortfalls, for a method whose draws are not the user's values one by one. */
    @Internal
    protected final void refuseTails(Problem problem) {
        if (!problem.layout().tails().isEmpty()) {
            throw unsuitable("cannot estimate a declared quantile or shortfall: use no method, or ask the summary"
                    + " for a quantile of its draws");
        }
    }
}
