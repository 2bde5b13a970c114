package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import java.util.function.Consumer;

/** The workers of one run. */
@Internal
public interface Crew {
    /**
     * Runs tasks {@code from} up to {@code to} and hands their results to {@code inOrder}, one at a time and in order.
     * If tasks fail, it hands over every result before the first of them and throws what that one threw; if the run's
     * signal is raised, it throws {@link Signal.Abandoned}. Either way, no worker is still busy when it ends.
     */
    <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder);
}
