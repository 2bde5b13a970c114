package dev.croupier.function;

import java.io.Serializable;

/** An event about a point. It must be pure, and must neither keep nor change the array, which is reused. */
@FunctionalInterface
public interface PointPredicate extends Serializable {
    /** Whether the event holds at {@code point}. */
    boolean test(double[] point);
}
