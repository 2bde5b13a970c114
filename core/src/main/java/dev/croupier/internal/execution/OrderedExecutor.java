package dev.croupier.internal.execution;

import java.util.function.Consumer;

/** Runs one run's numbered tasks on its workers, and delivers their results in order. */
public interface OrderedExecutor {
    /**
     * Runs tasks {@code from} up to {@code to} and hands their results to {@code inOrder}, one at a time and in order.
     * If tasks fail, it hands over every result before the first of them and throws what that one threw; if the run's
     * cancellation is raised, it throws {@link CancellationToken.Abandoned}. Either way, no local worker is still busy
     * when it ends, and remote ones have been told to stop.
     */
    <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder);

    /** Gives back whatever is held between calls of {@link #run}. Any thread may call it, at any time. */
    default void release() {}
}
