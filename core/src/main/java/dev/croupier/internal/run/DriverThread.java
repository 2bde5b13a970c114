package dev.croupier.internal.run;

import dev.croupier.internal.execution.OwnThreads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Drives one run for a caller that must not block: a task at a time, with the context class loader and inheritable
 * thread-locals that the caller had when it made this. A shared pool would have those of some earlier caller, and runs
 * that nest could fill it.
 *
 * <p>The thread ends when idle. A thread inherits when it is made and not when it is started, so each one leaves an
 * unstarted successor, which holds the context.
 */
public final class DriverThread implements Executor, AutoCloseable {
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    /** Null while a thread is running. */
    private Thread unstarted = newThread();

    private boolean closed;

    private Thread newThread() {
        Thread thread = new Thread(this::serve, "croupier-driver");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public synchronized void execute(Runnable task) {
        if (unstarted != null) {
            unstarted.start();
            unstarted = null;
        }
        tasks.add(task);
        notifyAll();
    }

    /** Lets the thread end as soon as it is idle. Tasks are still taken. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private void serve() {
        for (Runnable task = take(); task != null; task = take()) {
            try {
                task.run();
            } catch (RuntimeException | Error thrown) {
                Thread thread = Thread.currentThread();
                thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
            }
        }
    }

    private synchronized Runnable take() {
        long end = System.nanoTime() + OwnThreads.IDLE_NANOS;
        try {
            while (tasks.isEmpty() && !closed && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        if (tasks.isEmpty()) {
            unstarted = newThread();
        }
        return tasks.poll();
    }
}
