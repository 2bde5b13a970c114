package dev.croupier.internal.solver;

import dev.croupier.internal.diagnostics.SolverTally;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.text.Digits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/**
 * Runs several tasks as coroutines, so that their points reach a solver together. Each task runs until it needs the
 * solver; once all have, the worker's own thread makes one call for them, and they go on. Tasks are pure, so they give
 * the bits that they would give one after another.
 *
 * <p>Java 17 has no coroutines, so each task has a thread. Only one of them runs at a time, and none outlives the call.
 */
public final class Lockstep {
    private Lockstep() {}

    /** A task's result, and what its solvers met. */
    public record Outcome<R>(R result, SolverTally tally) implements Serializable {}

    /** Points for a solver. Each worker's copy of a model has its own solvers, and the key tells which are the same. */
    private record Request(Object key, Solving solver, double[][] points) {}

    /** Runs tasks {@code from} up to {@code to}. If some fail, it throws what the first of them threw. */
    public static <R> List<Outcome<R>> run(Job<R> job, long from, long to, Workspace workspace) {
        List<Workspace> own = workspace.keep(Lockstep.class, ArrayList::new);
        List<Coroutine<R>> all = new ArrayList<>();
        for (int k = 0; k < to - from; k++) {
            if (own.size() == k) {
                own.add(new Workspace(workspace.cancellation()));
            }
            all.add(new Coroutine<>(job, from + k, own.get(k)));
        }
        Throwable failure = null;
        try {
            List<Coroutine<R>> live = all;
            while (!live.isEmpty()) {
                List<Coroutine<R>> waiting = new ArrayList<>();
                for (Coroutine<R> task : live) {
                    task.proceed();
                    if (task.failure != null) {
                        failure = task.failure;
                        break;
                    }
                    if (task.request != null) {
                        waiting.add(task);
                    }
                }
                answer(waiting, workspace.cancellation());
                live = waiting;
            }
        } finally {
            all.forEach(Coroutine::abandon);
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
        return all.stream().map(task -> new Outcome<>(task.result, task.tally)).toList();
    }

    private static <R> void answer(List<Coroutine<R>> waiting, CancellationToken cancellation) {
        Map<Object, List<Coroutine<R>>> bySolver = new LinkedHashMap<>();
        for (Coroutine<R> task : waiting) {
            bySolver.computeIfAbsent(task.request.key(), key -> new ArrayList<>())
                    .add(task);
        }
        for (List<Coroutine<R>> tasks : bySolver.values()) {
            double[][] points = tasks.stream()
                    .flatMap(task -> Arrays.stream(task.request.points()))
                    .toArray(double[][]::new);
            Answer[] answers = tasks.get(0).request.solver().solve(points, cancellation);
            int at = 0;
            for (Coroutine<R> task : tasks) {
                int n = task.request.points().length;
                task.answers = Arrays.copyOfRange(answers, at, at + n);
                at += n;
            }
        }
    }

    /** The solver's answers: with other tasks' points if this is one of {@link #run}'s, and otherwise at once. */
    public static Answer[] solve(Object key, Solving solver, double[][] points, CancellationToken cancellation) {
        if (points.length == 0) {
            return new Answer[0];
        }
        return Thread.currentThread() instanceof Coroutine<?> task
                ? task.await(new Request(key, solver, points))
                : solver.solve(points, cancellation);
    }

    /** Notes that a quantity was given the value 0 for want of a solver's. */
    public static void noteZeroed(String name) {
        if (Thread.currentThread() instanceof Coroutine<?> task) {
            task.tally = task.tally.zeroing(List.of(name));
        }
    }

    /** One task. The two semaphores pass control, and with it sight of the fields, between it and the worker. */
    private static final class Coroutine<R> extends Thread {
        private final Semaphore resumed = new Semaphore(0);
        private final Semaphore yielded = new Semaphore(0);
        private final Job<R> job;
        private final long task;
        private final Workspace workspace;
        private boolean begun;
        private Request request;
        private Answer[] answers;
        private SolverTally tally = SolverTally.NONE;
        private R result;
        private Throwable failure;

        Coroutine(Job<R> job, long task, Workspace workspace) {
            super("croupier-task");
            setDaemon(true);
            this.job = job;
            this.task = task;
            this.workspace = workspace;
        }

        @Override
        public void run() {
            try {
                result = job.run(task, workspace);
            } catch (Throwable thrown) {
                failure = thrown;
            } finally {
                yielded.release();
            }
        }

        /** Lets it run until it needs a solver or ends. */
        void proceed() {
            request = null;
            if (begun) {
                resumed.release();
            } else {
                start();
                begun = true;
            }
            yielded.acquireUninterruptibly();
        }

        /** Unwinds it, if it has not ended. */
        void abandon() {
            while (request != null) {
                answers = null;
                proceed();
            }
        }

        Answer[] await(Request asked) {
            request = asked;
            yielded.release();
            resumed.acquireUninterruptibly();
            if (answers == null) {
                throw new CancellationToken.Abandoned();
            }
            for (int i = 0; i < answers.length; i++) {
                count(answers[i], asked.points()[i], asked.solver().counted());
            }
            return answers;
        }

        private void count(Answer answer, double[] point, boolean counted) {
            int failures = counted && answer.failed() ? 1 : 0;
            if (failures + answer.retries() > 0) {
                String message = answer.first().failure() + " at " + Digits.point(point);
                tally = tally.plus(new SolverTally(answer.retries(), failures, message, point, List.of()));
            }
        }
    }
}
