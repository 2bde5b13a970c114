package dev.croupier.internal.execution;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Workers in this JVM. They take tasks in turn, and whichever finishes the next one due hands it over. A worker that
 * starts late joins whatever call is then in hand, so no more than {@code parallelism} are ever out.
 */
public final class LocalExecutor implements OrderedExecutor {
    /** How far, for each worker, the others may run ahead of a slow task. It bounds the results that wait. */
    private static final int LEAD = 32;

    private static final int POLL_MILLIS = 20;

    private final WorkerThreads threads;
    private final int parallelism;
    private final CancellationToken cancellation;

    /** Guards all that follows, and the calls. */
    private final Object lock = new Object();

    private final Deque<Workspace> idle = new ArrayDeque<>();
    private OrderedCall<?> current;

    /** Workers that have been offered and have not started. */
    private int queued;

    public LocalExecutor(WorkerThreads threads, int parallelism, CancellationToken cancellation) {
        this.threads = threads;
        this.parallelism = parallelism;
        this.cancellation = cancellation;
    }

    @Override
    public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
        OrderedCall<R> call = new OrderedCall<>(job, from, to, inOrder);
        synchronized (lock) {
            current = call;
        }
        boolean room = call.recruit();
        while (call.awaitEndOrTurn(room)) {
            call.work();
        }
        call.rethrow();
    }

    @Override
    public void release() {
        threads.release();
    }

    private void help() {
        OrderedCall<?> call;
        synchronized (lock) {
            queued--;
            call = current;
            if (call == null || !call.enter()) {
                return;
            }
        }
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        // The threads of some pools refuse any change, so none is made without need.
        if (own == call.loader || !trySetLoader(thread, call.loader)) {
            call.work();
            return;
        }
        try {
            call.work();
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    private static boolean trySetLoader(Thread thread, ClassLoader loader) {
        try {
            thread.setContextClassLoader(loader);
            return true;
        } catch (SecurityException | UnsupportedOperationException refused) {
            return false;
        }
    }

    /** One call of {@link #run}. */
    private final class OrderedCall<R> {
        private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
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

        /** Offers workers while there is work for them. Returns false if the threads had no room for one. */
        boolean recruit() {
            while (reserve()) {
                boolean taken = false;
                try {
                    taken = threads.offer(LocalExecutor.this::help);
                } catch (RuntimeException | Error refusal) {
                    failRest(refusal);
                }
                if (!taken) {
                    synchronized (lock) {
                        queued--;
                    }
                    return false;
                }
            }
            return true;
        }

        private boolean reserve() {
            int share = threads.shareOf(parallelism);
            synchronized (lock) {
                boolean wanted = queued + busy < share && queued + parallelism - share < end - next;
                queued += wanted ? 1 : 0;
                return wanted;
            }
        }

        /** Takes a worker's place, if there is one and work for it. The lock must be held. */
        boolean enter() {
            boolean wanted = next < end && busy < parallelism;
            busy += wanted ? 1 : 0;
            return wanted;
        }

        /** Runs tasks until there are none, and gives up the place that {@link #enter} took. */
        void work() {
            Workspace workspace;
            synchronized (lock) {
                workspace = idle.isEmpty() ? new Workspace(cancellation) : idle.pop();
            }
            for (long task = take(); task >= 0; task = take()) {
                try {
                    cancellation.check();
                    deliver(task, job.run(task, workspace));
                } catch (Throwable thrown) {
                    fail(task, thrown);
                }
            }
            synchronized (lock) {
                idle.push(workspace);
                if (--busy == 0) {
                    lock.notifyAll();
                }
            }
        }

        private long take() {
            synchronized (lock) {
                while (next < end && next - due >= (long) LEAD * parallelism) {
                    held++;
                    try {
                        lock.wait();
                    } catch (InterruptedException interrupt) {
                        Thread.currentThread().interrupt();
                        cancellation.cancel();
                        failRest(new CancellationToken.Abandoned());
                    }
                    held--;
                }
                return next < end ? next++ : -1;
            }
        }

        private void deliver(long task, R result) {
            synchronized (lock) {
                waiting.put(task, result);
                while (due < end && waiting.containsKey(due)) {
                    inOrder.accept(waiting.remove(due++));
                }
                if (held > 0) {
                    lock.notifyAll();
                }
            }
        }

        /** The lowest failing task is the one reported, as it would be on one thread. */
        private void fail(long task, Throwable thrown) {
            synchronized (lock) {
                if (task < end) {
                    end = task;
                    failure = thrown;
                    lock.notifyAll();
                }
            }
        }

        private void failRest(Throwable thrown) {
            synchronized (lock) {
                fail(next, thrown);
            }
        }

        /** Waits for the call to end, and returns false; or returns true once the caller has taken a worker's place. */
        boolean awaitEndOrTurn(boolean room) {
            boolean interrupted = false;
            try {
                synchronized (lock) {
                    for (int idlePolls = 0; busy > 0 || next < end; idlePolls = busy > 0 ? 0 : idlePolls + 1) {
                        if (next < end && isCallersTurn(room, idlePolls) && enter()) {
                            return true;
                        }
                        interrupted |= (busy > 0 || next < end) && pause();
                    }
                    current = null;
                    return false;
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        private boolean isCallersTurn(boolean room, int idlePolls) {
            try {
                return !room || threads.needCaller(idlePolls);
            } catch (RuntimeException shutDown) {
                failRest(shutDown);
                return false;
            }
        }

        /** Waits for one poll, and returns whether the thread was interrupted. */
        @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
        private boolean pause() {
            boolean interrupted = false;
            try {
                lock.wait(POLL_MILLIS);
            } catch (InterruptedException interrupt) {
                interrupted = true;
                cancellation.cancel();
            }
            // Workers that have not started cannot see the cancellation for themselves.
            if (cancellation.isCancelled() || cancellation.nanosLeft() <= 0) {
                failRest(new CancellationToken.Abandoned());
            }
            return interrupted;
        }

        void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
            }
        }
    }
}
