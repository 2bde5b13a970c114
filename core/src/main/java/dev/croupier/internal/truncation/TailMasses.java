package dev.croupier.internal.truncation;

import dev.croupier.internal.kernel.Numerics;
import java.io.Serializable;
import java.util.function.DoubleSupplier;

/**
 * The probabilities below a range, from its lower end on, inside it, up to its upper end, and above it. Each is
 * computed from whichever tail is the more accurate.
 */
record TailMasses(double below, double fromLower, double inside, double toUpper, double above) implements Serializable {
    /** From the two outer tails. Their complements are asked for only where 1 − tail would cancel. */
    static TailMasses of(double below, DoubleSupplier fromLower, DoubleSupplier toUpper, double above) {
        double from = below < 0.5 ? 1 - below : fromLower.getAsDouble();
        double to = above < 0.5 ? 1 - above : toUpper.getAsDouble();
        return new TailMasses(below, from, Math.max(0, below < 0.5 ? to - below : from - above), to, above);
    }

    /** Whether the subtraction that gave the mass kept enough digits, if the tails themselves are accurate. */
    boolean isResolved() {
        return inside > Truncation.MIN_MASS && inside > Truncation.MIN_TAIL_FRACTION * Math.min(below, above);
    }

    /** The original's lower tail at a point with this share of the range below it. */
    double lowerTail(double share) {
        return Math.min(1, below + share * inside);
    }

    /** The original's upper tail at a point with this share of the range above it. */
    double upperTail(double share) {
        return Math.min(1, above + share * inside);
    }

    /** The share of the range that a mass is. */
    double share(double mass) {
        return Numerics.clamp(mass / inside, 0, 1);
    }
}
