package dev.croupier.method;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * One component of a fitted mixture: a normal, and a Student's t with 2 degrees of freedom on the same ellipsoid.
 *
 * @param tail the t's share of the weight
 */
record Bump(Ellipsoid shape, double weight, double tail) implements Serializable {
    static final double USUAL_TAIL = 0.1;

    Bump(Ellipsoid shape, double weight) {
        this(shape, weight, USUAL_TAIL);
    }

    Bump weighing(double other) {
        return new Bump(shape, other, tail);
    }

    /** The one of these from which a point is the fewest standard deviations away. */
    static Bump nearest(List<Bump> bumps, double[] point) {
        return bumps.stream()
                .min(Comparator.comparingDouble(bump -> bump.shape().distanceSquared(point)))
                .orElseThrow();
    }
}
