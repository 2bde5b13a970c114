package dev.croupier.result;

import dev.croupier.internal.text.Digits;
import org.jspecify.annotations.Nullable;

/** A confidence interval. Skewed errors make it longer on one side of the estimate. */
public final class Interval {
    private final double lower;
    private final double upper;

    Interval(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** The lower limit. */
    public double getLower() {
        return lower;
    }

    /** The upper limit. */
    public double getUpper() {
        return upper;
    }

    /** Half the distance between the limits: what a tolerance is compared with. */
    public double getHalfWidth() {
        return upper / 2 - lower / 2;
    }

    /** Whether {@code x} lies in the interval, limits included. */
    public boolean contains(double x) {
        return x >= lower && x <= upper;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interval that
                && Double.compare(lower, that.lower) == 0
                && Double.compare(upper, that.upper) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(lower) + Double.hashCode(upper);
    }

    @Override
    public String toString() {
        return format(getHalfWidth() / 2);
    }

    String format(double error) {
        return "[" + Digits.format(lower, error) + ", " + Digits.format(upper, error) + "]";
    }
}
