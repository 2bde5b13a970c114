package dev.croupier.result;

import dev.croupier.internal.Internal;
import dev.croupier.internal.diagnostics.SolverTally;
import org.jspecify.annotations.Nullable;

/** The failures of a run's solvers that their policies dealt with, the warm-up's included. */
public final class SolverFailures {
    private final SolverTally tally;

    /** For Croupier's own use. */
    @Internal
    public SolverFailures(SolverTally tally) {
        this.tally = tally;
    }

    /** How many times a point was sent again. These calls are not among the evaluations. */
    public long getRetries() {
        return tally.retries();
    }

    /** How many points were counted as failures. */
    public long getCounted() {
        return tally.failures();
    }

    /** The first failure, whose point is the solver's inputs; null if there was none. */
    public @Nullable EvaluationException getFirst() {
        return tally.isEmpty() ? null : new EvaluationException(tally.message(), tally.point(), null);
    }

    @Override
    public String toString() {
        return tally.isEmpty() ? "no solver failures" : tally.counts() + "; first, " + tally.message();
    }
}
