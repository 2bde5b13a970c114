package dev.croupier.internal.truncation;

import dev.croupier.internal.kernel.Numerics;
import java.io.Serializable;

/** The probability on either side of a range and in it, each taken from whichever tail holds it best. */
record TailMasses(double below, double inside, double above) implements Serializable {
    /** The mass between two points, from the tails at both. */
    static double between(double belowFirst, double aboveFirst, double belowSecond, double aboveSecond) {
        return Math.max(0, belowFirst < 0.5 ? belowSecond - belowFirst : aboveFirst - aboveSecond);
    }

    /** Whether the subtraction that gave the mass kept enough digits, if the tails themselves are accurate. */
    boolean isResolved() {
        return inside > Truncation.MIN_MASS && inside > Truncation.FAIR_SHARE * Math.min(below, above);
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
