package dev.croupier.internal.execution;

/** The threads that a {@link LocalExecutor} has, besides its caller's. */
public interface WorkerThreads {
    /** How many of so many workers they are to supply. */
    int shareOf(int parallelism);

    /** Hands over a task, which may start late or never. Returns false if there is no room for it. */
    boolean offer(Runnable task);

    /** Whether the caller should do the work itself, having seen no worker at that many polls in a row. */
    boolean needCaller(int idlePolls);

    /** Gives back whatever is held between tasks. More may be offered later. */
    default void release() {}
}
