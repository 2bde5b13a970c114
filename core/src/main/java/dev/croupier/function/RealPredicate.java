package dev.croupier.function;

import java.io.Serializable;

/** An event about one real number. It must be pure: several threads call it at once, in no fixed order. */
@FunctionalInterface
public interface RealPredicate extends Serializable {
    /** Whether the event holds at {@code x}. */
    boolean test(double x);
}
