package dev.croupier.spark;

import dev.croupier.internal.execution.CancellationToken;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;

/** Raises a worker's signal when Spark kills its task, which Spark itself does by setting a flag and telling no one. */
final class Watch implements AutoCloseable {
    private static final Executor SOON = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Runnable::run);

    private final TaskContext task;
    private final CancellationToken signal;
    private boolean closed;

    Watch(TaskContext task, CancellationToken signal) {
        this.task = task;
        this.signal = signal;
    }

    /** Looks now, and again every so often until closed. */
    synchronized void look() {
        if (closed) {
            return;
        }
        if (task.isInterrupted()) {
            signal.cancel();
        } else {
            SOON.execute(this::look);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }
}
