package dev.croupier.internal.smc.move;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.JointDensity;
import dev.croupier.internal.problem.Threshold;
import dev.croupier.result.EvaluationException;
import java.util.function.DoubleSupplier;

/**
 * Evaluates states for a goal. This is the one place where faults are caught: a point at which the user's code fails,
 * or which a double cannot hold, has no density. {@link MoveCounts} then shows whether such points border the target.
 */
final class Target {
    private final JointDensity density;
    private final Goal goal;
    private final boolean byTerms;
    private boolean faulted;
    private EvaluationException fault;

    Target(JointDensity density, Goal goal) {
        this.density = density;
        this.goal = goal;
        this.byTerms = goal.isPosterior() && density.likelihoodTerms() >= 0;
    }

    int likelihoodTerms() {
        return byTerms ? density.likelihoodTerms() : 0;
    }

    /** Evaluates the state's point, and returns whether its density is positive. */
    boolean evaluate(State state) {
        return evaluate(state, () -> density.logPrior(state.point, state.priorTerms, null));
    }

    /** The same, once {@code prior} has settled the point and written the prior's terms. */
    boolean evaluate(State state, DoubleSupplier prior) {
        faulted = false;
        fault = null;
        state.logLikelihood = Double.NEGATIVE_INFINITY;
        state.logPrior = Double.NEGATIVE_INFINITY;
        state.mark = goal.event() == null ? 0 : Double.POSITIVE_INFINITY;
        try {
            double logPrior = prior.getAsDouble();
            faulted = Double.isNaN(logPrior);
            if (logPrior > Double.NEGATIVE_INFINITY) {
                state.logLikelihood = byTerms ? density.logLikelihood(state.likelihoodTerms) : factor(state);
                state.logPrior = logPrior;
            }
        } catch (EvaluationException thrown) {
            density.excuse(thrown);
            faulted = true;
            fault = thrown;
        }
        return state.logPrior + state.logLikelihood > Double.NEGATIVE_INFINITY;
    }

    private double factor(State state) {
        double logLikelihood = density.evaluate();
        if (goal.isPosterior()) {
            return logLikelihood;
        }
        double value = density.value(goal.column());
        Threshold event = goal.event();
        if (event == null) {
            state.mark = Math.signum(value);
            return Scalars.log(Math.abs(value));
        }
        state.mark = value > 0
                ? Goal.INSIDE
                : Numerics.clamp(event.distance(density.value(event.scoreColumn())), 0, Double.MAX_VALUE);
        return state.mark <= goal.level() ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Whether the last evaluation failed. */
    boolean faulted() {
        return faulted;
    }

    /** What the user's code did at the last evaluation; null unless it failed. */
    EvaluationException fault() {
        return fault;
    }
}
