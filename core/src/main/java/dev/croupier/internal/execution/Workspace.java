package dev.croupier.internal.execution;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What one worker keeps from task to task within a run: its columns, and its own copy of a model. */
public final class Workspace {
    private final CancellationToken cancellation;
    private final Map<Object, Object> kept = new IdentityHashMap<>();

    public Workspace(CancellationToken cancellation) {
        this.cancellation = cancellation;
    }

    public CancellationToken cancellation() {
        return cancellation;
    }

    /** The object kept for {@code owner}, made on first use. An owner keeps one object, always of one type. */
    @SuppressWarnings("unchecked")
    public <T> T keep(Object owner, Supplier<T> maker) {
        Object value = kept.get(owner);
        if (value == null) {
            value = maker.get();
            kept.put(owner, value);
        }
        return (T) value;
    }
}
