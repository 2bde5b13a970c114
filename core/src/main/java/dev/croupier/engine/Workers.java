package dev.croupier.engine;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.LocalExecutor;
import dev.croupier.internal.execution.OrderedExecutor;
import java.io.Serializable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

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

    /** That many threads, up to 4,096. A single one is the thread that waits for the result. */
    public static Workers threads(int threads) {
        Check.between("threads", threads, 1, MAX_THREADS);
        return new Local(threads == 1 ? Runnable::run : Shared.POOL, threads);
    }

    /**
     * Up to {@code parallelism} tasks at a time on your own executor, which is left running. The thread that waits for
     * the result does none of the work, so it must not be the executor's only one.
     */
    public static Workers on(Executor executor, int parallelism) {
        return new Local(
                Check.notNull("executor", executor), Check.between("parallelism", parallelism, 1, MAX_THREADS));
    }

    /** Throws if these workers could not be handed the problem. It is asked before any work starts. */
    @Internal
    public void admit(Serializable problem) {}

    /** The executor for one run. */
    @Internal
    public abstract OrderedExecutor openExecutor(CancellationToken cancellation);

    /** Daemon threads that end when idle, so there is nothing to shut down. */
    @Internal
    public static Executor sharedPool() {
        return Shared.POOL;
    }

    private static final class Local extends Workers {
        private final Executor executor;
        private final int parallelism;

        Local(Executor executor, int parallelism) {
            this.executor = executor;
            this.parallelism = parallelism;
        }

        @Override
        public OrderedExecutor openExecutor(CancellationToken cancellation) {
            return new LocalExecutor(executor, parallelism, cancellation);
        }
    }

    private static final class Shared {
        static final Executor POOL = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "croupier-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
