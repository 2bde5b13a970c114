package dev.croupier.internal.kernel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/**
 * Lends working space to the thread that asks. A thread-local value would stay behind in an application's threads, and
 * keep this library's class loader alive after a redeployment. Space that is not given back is only garbage.
 *
 * @param <T> the working space
 */
public final class ScratchPool<T> {
    private static final int SLOTS =
            Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors());

    /** Keeps each slot on a cache line of its own. */
    private static final int SPACING = 32;

    private final AtomicReferenceArray<T> slots = new AtomicReferenceArray<>((SLOTS + 1) * SPACING);
    private final Supplier<T> maker;

    public ScratchPool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Space that no other caller has: as a rule, what this thread last gave back. */
    public T take() {
        for (int step = 0; step < SLOTS; step++) {
            T idle = slots.getPlain(slot(step)) == null ? null : slots.getAndSet(slot(step), null);
            if (idle != null) {
                return idle;
            }
        }
        return maker.get();
    }

    /** Two threads may race for an empty slot, and then one's space is dropped. */
    public void give(T space) {
        for (int step = 0; step < SLOTS; step++) {
            if (slots.getPlain(slot(step)) == null) {
                slots.lazySet(slot(step), space);
                return;
            }
        }
    }

    private static int slot(int step) {
        return (((System.identityHashCode(Thread.currentThread()) + step) & (SLOTS - 1)) + 1) * SPACING;
    }
}
