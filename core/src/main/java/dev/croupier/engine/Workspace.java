package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What one worker keeps from task to task within a run: its columns, and its own copy of a model. */
@Internal
public final class Workspace {
    private final Signal signal;
    private final Map<Object, Object> kept = new IdentityHashMap<>();

    public Workspace(Signal signal) {
        this.signal = signal;
    }

    public Signal signal() {
        return signal;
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
