package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import java.io.Serializable;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** An interval of the real line, either end of which may be infinite. */
@NullMarked
public final class Support implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Support REAL = new Support(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Support POSITIVE = new Support(0, Double.POSITIVE_INFINITY);

    private final double lower;
    private final double upper;

    /** May be a single point, which a degenerate distribution needs and a user's range must not be. */
    @Internal
    public Support(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** The interval from {@code lower} to {@code upper}, which must be the greater. */
    public static Support of(double lower, double upper) {
        Check.notNaN("lower", lower);
        if (!(upper > lower)) {
            throw Check.failure("upper", "be greater than lower (" + lower + ")", upper);
        }
        return new Support(lower, upper);
    }

    /** The whole line. */
    public static Support real() {
        return REAL;
    }

    /** The half-line from 0. */
    public static Support positive() {
        return POSITIVE;
    }

    /** The lower end. */
    public double getLower() {
        return lower;
    }

    /** The upper end. */
    public double getUpper() {
        return upper;
    }

    /** Whether both ends are finite. */
    public boolean isBounded() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    /** Whether {@code x} lies in the interval, ends included. */
    public boolean contains(double x) {
        return x >= lower && x <= upper;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Support that && lower == that.lower && upper == that.upper;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(lower + 0.0) + Double.hashCode(upper + 0.0);
    }

    @Override
    public String toString() {
        return "[" + lower + ", " + upper + "]";
    }
}
