package dev.croupier.internal.problem;

import dev.croupier.distribution.Distribution;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.run.Batch;
import java.io.Serializable;

/** One worker's access to the user's code. */
public interface Functions {
    /**
     * Multiplies the weights by the likelihood at the points {@code x}, and fills the batch's columns. Where a weight
     * is zero nothing more is called, and the values are 0.
     */
    void evaluate(double[][] x, Batch batch, EvaluationErrors faults);

    /** The distribution of the conditional factor that starts at {@code slot}, given the coordinates before it. */
    default Distribution given(int slot, double[][] x, int row) {
        throw new IllegalStateException("no conditional factor starts at " + slot);
    }

    /** Opens the functions on a worker. */
    @FunctionalInterface
    interface Maker extends Serializable {
        Functions open(CancellationToken cancellation);
    }
}
