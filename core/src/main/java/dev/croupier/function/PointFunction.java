package dev.croupier.function;

import java.io.Serializable;

/** A function of a point. It must be pure, and must neither keep nor change the array, which is reused. */
@FunctionalInterface
public interface PointFunction extends Serializable {
    /** The value at {@code point}. */
    double apply(double[] point);
}
