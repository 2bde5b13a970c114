package dev.croupier.result;

import dev.croupier.internal.Internal;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reason to doubt an estimate, and what to do about it. */
public final class Warning implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The kinds of doubt. Later releases may add more. */
    public enum Kind {
        /** Too few draws, or too few that carry weight, to judge the error by. */
        TOO_FEW_DRAWS,
        /** Every weight was zero. */
        NO_WEIGHT,
        /** The event never happened, or the function was zero at every draw. */
        NO_HITS,
        /** The weights have so heavy a tail that the error is larger than it looks. */
        HEAVY_WEIGHTS,
        /** The weighted values have so heavy a tail that the error is larger than it looks, or the mean is infinite. */
        HEAVY_VALUES,
        /** The proposal never visits part of the target's support. */
        NARROW_PROPOSAL,
        /** The warm-up found no proposal that fits, or saw something that the main run has not. */
        POOR_WARM_UP,
        /** At some step of a filter, no particle or only a few carried the weight. */
        COLLAPSE,
        /** A filter's particles descend from too few ancestors to judge the error by. */
        FEW_ANCESTORS,
        /** The default cap was reached before the tolerance. */
        TOLERANCE_NOT_MET,
        /** The value is too large or too small for a double. */
        OUT_OF_RANGE,
        /** A flat prior leaves the evidence undefined. */
        IMPROPER_PRIOR,
        /** A function failed at points that were given no weight, and they may have had enough to matter. */
        FAULTY_REGION,
        /** The log density is so far from 0 that it has lost its digits, or stands in for minus infinity. */
        LOST_PRECISION,
        /** A function gave two values at one point, or a simulation did not use its random stream. */
        IMPURE_FUNCTION,
        /** A function of estimates is far from linear within their errors: a denominator may be 0, say. */
        NONLINEAR
    }

    private final Kind kind;
    private final String cause;
    private final String remedy;

    /** For Croupier's own use. */
    @Internal
    public Warning(Kind kind, String cause, String remedy) {
        this.kind = kind;
        this.cause = cause;
        this.remedy = remedy;
    }

    /** The kind of doubt, for programs to act on. */
    public Kind getKind() {
        return kind;
    }

    /** What was seen. */
    public String getCause() {
        return cause;
    }

    /** What to do. */
    public String getRemedy() {
        return remedy;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning that && kind == that.kind && cause.equals(that.cause);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, cause);
    }

    @Override
    public String toString() {
        return kind + ": " + cause + ". " + remedy + ".";
    }
}
