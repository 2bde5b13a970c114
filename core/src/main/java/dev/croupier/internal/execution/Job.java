package dev.croupier.internal.execution;

import java.io.Serializable;

/** Numbered tasks, each a pure function of its number, so that any worker may run any of them, or run one again. */
@FunctionalInterface
public interface Job<R> extends Serializable {
    R run(long task, Workspace workspace);
}
