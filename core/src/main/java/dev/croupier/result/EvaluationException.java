package dev.croupier.result;

import dev.croupier.internal.Internal;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A user's function threw, or returned what it must not: NaN, an infinite value, a negative density. The run ends, and
 * what it had found is kept here.
 */
public final class EvaluationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double[] point;
    private transient @Nullable Summary last;

    /** For Croupier's own use. */
    @Internal
    public EvaluationException(String message, double[] point, @Nullable Throwable cause) {
        super(message, cause);
        this.point = point.clone();
    }

    /** Where it happened: a model's variables in the order declared. Empty for a simulation. */
    public double[] getPoint() {
        return point.clone();
    }

    /** The estimates from the blocks of draws before the failing one; null if there were none. */
    @NullUnmarked
    public Summary getLastSummary() {
        return last;
    }

    /** The first quantity of {@link #getLastSummary}; null if there was no earlier draw. */
    @NullUnmarked
    public Estimate getLastEstimate() {
        return last == null || last.getEstimates().isEmpty()
                ? null
                : last.getEstimates().get(0);
    }

    /** Attaches what the run had found. */
    @Internal
    public EvaluationException after(Summary summary) {
        last = summary;
        return this;
    }
}
