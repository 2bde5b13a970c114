package dev.croupier.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The value that a thread last noted, or perhaps another thread's. A likelihood makes a distribution for each datum, as
 * a rule from the same matrix, and finds here the work already done on it.
 *
 * @param <T> an immutable type whose fields are final
 */
public final class Recent<T> {
    /** Matrices of more rows are not worth keeping alive. */
    public static final int MAX_DIMENSION = 64;

    private static final int SLOTS = 256;

    private final AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(SLOTS);

    /** Null if there is none. */
    public T get() {
        return slots.getPlain(slot());
    }

    public T note(T value) {
        slots.setPlain(slot(), value);
        return value;
    }

    private static int slot() {
        return System.identityHashCode(Thread.currentThread()) & (SLOTS - 1);
    }
}
