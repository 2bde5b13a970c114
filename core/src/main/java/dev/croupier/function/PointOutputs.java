package dev.croupier.function;

import java.io.Serializable;

/** A function of a point with several values. It must be pure, and keep neither array: both are reused. */
@FunctionalInterface
public interface PointOutputs extends Serializable {
    /** Writes the values at {@code point}, which must not be changed, to {@code out}, which holds zeros. */
    void apply(double[] point, double[] out);
}
