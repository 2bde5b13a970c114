package dev.croupier.spark.internal;

import dev.croupier.internal.execution.CancellationToken;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;

/** Cancels a worker when Spark kills its task, which Spark itself does by setting a flag and telling no one. */
final class TaskKillMonitor implements AutoCloseable {
    private static final Executor SOON = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Runnable::run);

    private final TaskContext task;
    private final CancellationToken cancellation;
    private boolean closed;

    TaskKillMonitor(TaskContext task, CancellationToken cancellation) {
        this.task = task;
        this.cancellation = cancellation;
    }

    /** Checks now, and again every so often until closed. */
    synchronized void poll() {
        if (closed) {
            return;
        }
        if (task.isInterrupted()) {
            cancellation.cancel();
        } else {
            SOON.execute(this::poll);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }
}
