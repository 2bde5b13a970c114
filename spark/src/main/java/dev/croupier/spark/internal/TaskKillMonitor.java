package dev.croupier.spark.internal;

import dev.croupier.internal.execution.CancellationToken;
import org.apache.spark.TaskContext;

/**
 * Cancels a worker when Spark kills its task, which Spark itself does by setting a flag and telling no one. Its thread
 * ends with the task: one of the JDK's shared timers would keep this class loader for ever.
 */
final class TaskKillMonitor implements AutoCloseable {
    private static final int POLL_MILLIS = 20;

    private final TaskContext task;
    private final CancellationToken cancellation;
    private boolean closed;

    TaskKillMonitor(TaskContext task, CancellationToken cancellation) {
        this.task = task;
        this.cancellation = cancellation;
    }

    /** Checks every so often until closed. */
    void start() {
        Thread thread = new Thread(this::watch, "croupier-kill-monitor");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized void watch() {
        try {
            while (!closed && !task.isInterrupted()) {
                wait(POLL_MILLIS);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        if (!closed) {
            cancellation.cancel();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
