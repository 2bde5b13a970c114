package dev.croupier.internal.execution;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Workers in this JVM. They take tasks in turn, and whichever finishes the next one due hands it over. */
public final class LocalExecutor implements OrderedExecutor {
    /** How far, for each worker, the others may run ahead of a slow task. It bounds the results that wait. */
    private static final int LEAD = 32;

    private static final int POLL_MILLIS = 20;

    private final Executor threads;
    private final int parallelism;
    private final CancellationToken cancellation;
    private final Deque<Workspace> idle = new ArrayDeque<>();

    public LocalExecutor(Executor threads, int parallelism, CancellationToken cancellation) {
        this.threads = threads;
        this.parallelism = parallelism;
        this.cancellation = cancellation;
    }

    @Override
    public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
        OrderedCall<R> shift = new OrderedCall<>(job, from, to, inOrder);
        try {
            for (long worker = 0; worker < Math.min(parallelism, to - from); worker++) {
                threads.execute(shift::work);
            }
        } catch (RuntimeException refusal) {
            shift.fail(from, refusal);
        }
        shift.await();
    }

    /** One call of {@link #run}. */
    private final class OrderedCall<R> {
        private final Job<R> job;
        private final Consumer<? super R> inOrder;
        private final Map<Long, R> waiting = new HashMap<>();
        private long next;
        private long due;
        private long end;
        private int busy;
        private int held;
        private Throwable failure;

        OrderedCall(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
            this.job = job;
            this.inOrder = inOrder;
            this.next = from;
            this.due = from;
            this.end = to;
        }

        void work() {
            Workspace workspace = enter();
            if (workspace == null) {
                return;
            }
            for (long task = take(); task >= 0; task = take()) {
                try {
                    cancellation.check();
                    deliver(task, job.run(task, workspace));
                } catch (Throwable thrown) {
                    fail(task, thrown);
                }
            }
            leave(workspace);
        }

        private synchronized Workspace enter() {
            if (next >= end) {
                return null;
            }
            busy++;
            return idle.isEmpty() ? new Workspace(cancellation) : idle.pop();
        }

        private synchronized void leave(Workspace workspace) {
            idle.push(workspace);
            if (--busy == 0) {
                notifyAll();
            }
        }

        private synchronized long take() {
            while (next < end && next - due >= (long) LEAD * parallelism) {
                held++;
                try {
                    wait();
                } catch (InterruptedException interrupt) {
                    Thread.currentThread().interrupt();
                    cancellation.cancel();
                    fail(next, new CancellationToken.Abandoned());
                }
                held--;
            }
            return next < end ? next++ : -1;
        }

        private synchronized void deliver(long task, R result) {
            waiting.put(task, result);
            while (due < end && waiting.containsKey(due)) {
                inOrder.accept(waiting.remove(due++));
            }
            if (held > 0) {
                notifyAll();
            }
        }

        /** The lowest failing task is the one reported, as it would be on one thread. */
        synchronized void fail(long task, Throwable thrown) {
            if (task < end) {
                end = task;
                failure = thrown;
                notifyAll();
            }
        }

        synchronized void await() {
            boolean interrupted = false;
            while (busy > 0 || next < end) {
                try {
                    wait(POLL_MILLIS);
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                    cancellation.cancel();
                }
                // A busy threads may not have started the work, which then cannot see the cancellation for itself.
                if (cancellation.isCancelled() || cancellation.nanosLeft() <= 0) {
                    fail(next, new CancellationToken.Abandoned());
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
            }
        }
    }
}
