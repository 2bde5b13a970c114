package dev.croupier.engine;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.execution.BorrowedThreads;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.LocalExecutor;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.execution.OwnThreads;
import dev.croupier.internal.execution.WorkerThreads;
import java.io.Serializable;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.NullUnmarked;

/** Where a run's evaluations are made. The choice changes the time taken and nothing else. */
public abstract class Workers {
    private static final int MAX_THREADS = 4096;

    /** For Croupier's own use. */
    @Internal
    protected Workers() {}

    /** One thread for each core. */
    public static Workers allCores() {
        return threads(Runtime.getRuntime().availableProcessors());
    }

    /**
     * That many threads, up to 4,096. One is the thread that waits for the result. It starts the others, which so have
     * its context class loader and inheritable thread-locals, and they end with the run.
     */
    public static Workers threads(int threads) {
        return new Local(OwnThreads::new, Check.between("threads", threads, 1, MAX_THREADS));
    }

    /**
     * Up to {@code parallelism} tasks at a time on your own executor, which is left running. They have the context
     * class loader of the thread that waits for the result. That thread does the work itself only while the executor is
     * full: if it rejects a task, or starts none for a tenth of a second.
     *
     * <p>If the executor is shut down, the run ends with a {@link java.util.concurrent.RejectedExecutionException}, or,
     * if a task was interrupted, a {@link java.util.concurrent.CancellationException}.
     */
    @NullUnmarked
    public static Workers on(Executor executor, int parallelism) {
        BorrowedThreads borrowed = new BorrowedThreads(Check.notNull("executor", executor));
        return new Local(() -> borrowed, Check.between("parallelism", parallelism, 1, MAX_THREADS));
    }

    /** Throws if these workers could not be handed the problem. It is asked before any work starts. */
    @Internal
    public void admit(Serializable problem) {}

    /** The executor for one run. */
    @Internal
    public abstract OrderedExecutor openExecutor(CancellationToken cancellation);

    private static final class Local extends Workers {
        private final Supplier<WorkerThreads> threads;
        private final int parallelism;

        Local(Supplier<WorkerThreads> threads, int parallelism) {
            this.threads = threads;
            this.parallelism = parallelism;
        }

        @Override
        public OrderedExecutor openExecutor(CancellationToken cancellation) {
            return new LocalExecutor(threads.get(), parallelism, cancellation);
        }
    }
}
