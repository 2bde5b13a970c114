package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import java.io.Serializable;

/** Numbered tasks, each a pure function of its number, so that any worker may run any of them, or run one again. */
@Internal
@FunctionalInterface
public interface Job<R> extends Serializable {
    R run(long task, Workspace workspace);
}
