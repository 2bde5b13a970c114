package dev.croupier.function;

import java.io.Serializable;

/** A function of one real number. It must be pure: several threads call it at once, in no fixed order. */
@FunctionalInterface
public interface RealFunction extends Serializable {
    /** The value at {@code x}. */
    double apply(double x);
}
