package dev.croupier.function;

import java.io.Serializable;

/** A function of a number with several values. It must be pure, and must not keep the array, which is reused. */
@FunctionalInterface
public interface RealOutputs extends Serializable {
    /** Writes the values at {@code x} to {@code out}, which holds zeros. */
    void apply(double x, double[] out);
}
