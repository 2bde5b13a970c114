package dev.croupier.internal.execution;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;

/**
 * The threads of a user's executor, which any number of runs may share. The caller works only while the executor is
 * full, since the callers themselves may be what fills it.
 */
public final class BorrowedThreads implements WorkerThreads {
    /** An executor that has started nothing in this many polls is taken to be full, until it does. */
    private static final int PATIENCE = 5;

    private final Executor executor;
    private volatile boolean full;

    public BorrowedThreads(Executor executor) {
        this.executor = executor;
    }

    @Override
    public int shareOf(int parallelism) {
        return parallelism;
    }

    @Override
    public boolean offer(Runnable task) {
        try {
            executor.execute(() -> {
                full = false;
                task.run();
            });
            return true;
        } catch (RejectedExecutionException noRoom) {
            checkRunning();
            return false;
        }
    }

    @Override
    public boolean needCaller(int idlePolls) {
        if (idlePolls >= PATIENCE) {
            full = true;
        } else if (!full) {
            return false;
        }
        // shutdownNow drops the tasks that wait, and tells nobody.
        checkRunning();
        return true;
    }

    private void checkRunning() {
        if (executor instanceof ExecutorService service && service.isShutdown()) {
            throw new RejectedExecutionException("the run's executor has been shut down");
        }
    }
}
