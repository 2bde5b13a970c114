package dev.croupier.method;

import dev.croupier.engine.Plan;
import dev.croupier.engine.WarmUp;
import dev.croupier.kernel.Internal;
import dev.croupier.problem.Problem;

/** A way of drawing points for an estimator. Immutable, and made by {@code dev.croupier.Methods}. */
public abstract class Method {
    Method() {}

    /** Throws if the method cannot be used on the problem, without calling any of the user's functions. */
    @Internal
    public abstract void check(Problem problem);

    /** Runs the warm-up, if there is one, and freezes the plan. */
    @Internal
    public abstract Plan plan(Problem problem, WarmUp warmUp);

    final IllegalArgumentException unsuitable(String why) {
        return new IllegalArgumentException("method must suit the problem, but " + this + " " + why);
    }
}
