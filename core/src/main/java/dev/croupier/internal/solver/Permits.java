package dev.croupier.internal.solver;

import java.io.Serializable;
import java.util.concurrent.Semaphore;

/** A bound on the calls under way. A serialised copy starts with none under way. */
public final class Permits implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int limit;
    private transient Semaphore free;

    public Permits(int limit) {
        this.limit = limit;
    }

    int limit() {
        return limit;
    }

    synchronized Semaphore free() {
        if (free == null) {
            free = new Semaphore(limit, true);
        }
        return free;
    }
}
