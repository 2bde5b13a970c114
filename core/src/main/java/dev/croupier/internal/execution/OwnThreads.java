package dev.croupier.internal.execution;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Daemon threads for one run, beside which the caller works too. The caller starts them, so they inherit its context
 * class loader and inheritable thread-locals, and they serve no other. They end with the run, or when left idle.
 */
public final class OwnThreads implements WorkerThreads {
    /** Starting a thread again after this long costs under a thousandth of the time. */
    public static final long IDLE_NANOS = 200_000_000;

    private ExecutorService pool;

    @Override
    public int shareOf(int parallelism) {
        return parallelism - 1;
    }

    @Override
    public synchronized boolean offer(Runnable task) {
        if (pool == null) {
            pool = new ThreadPoolExecutor(
                    0, Integer.MAX_VALUE, IDLE_NANOS, TimeUnit.NANOSECONDS, new SynchronousQueue<>(), body -> {
                        Thread thread = new Thread(body, "croupier-worker");
                        thread.setDaemon(true);
                        return thread;
                    });
        }
        pool.execute(task);
        return true;
    }

    @Override
    public boolean needCaller(int idlePolls) {
        return true;
    }

    @Override
    public synchronized void release() {
        if (pool != null) {
            pool.shutdown();
            pool = null;
        }
    }
}
