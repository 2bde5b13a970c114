package dev.croupier.internal.solver;

import dev.croupier.Solver;
import dev.croupier.internal.execution.CancellationToken;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A solver whose calls return futures, of a {@code Double} or a {@code double[]}, a bounded number at a time. */
public record ConcurrentForm(Permits permits, Solver.Async<?> function) implements Form {
    /** Permits stand idle while a batch's slowest calls end, so a batch holds several rounds. */
    private static final int ROUNDS = 8;

    private static final int POLL_MILLIS = 10;

    @Override
    public int batchSize() {
        return ROUNDS * permits.limit();
    }

    @Override
    public Answer[] call(double[][] points, CancellationToken cancellation) {
        List<CompletableFuture<?>> calls = new ArrayList<>();
        try {
            for (double[] point : points) {
                calls.add(start(point, cancellation));
            }
            Answer[] answers = new Answer[points.length];
            for (int i = 0; i < points.length; i++) {
                while (answers[i] == null) {
                    cancellation.check();
                    answers[i] = poll(calls.get(i), points[i]);
                }
            }
            return answers;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            cancellation.cancel();
            throw new CancellationToken.Abandoned();
        } finally {
            calls.forEach(call -> call.cancel(true));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The call itself is what is awaited.
    private CompletableFuture<?> start(double[] point, CancellationToken cancellation) throws InterruptedException {
        Semaphore free = permits.free();
        do {
            cancellation.check();
        } while (!free.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS));
        CompletableFuture<?> call;
        try {
            call = function.start(point.clone()).toCompletableFuture();
        } catch (Throwable thrown) {
            call = CompletableFuture.failedFuture(thrown);
        }
        call.whenComplete((value, thrown) -> free.release());
        return call;
    }

    /** The call's answer; null if it has none yet. */
    private static Answer poll(CompletableFuture<?> call, double[] point) throws InterruptedException {
        try {
            Object value = call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (value instanceof Double number) {
                return Answer.of(new double[] {number});
            }
            return Answer.of(value == null ? new double[0] : ((double[]) value).clone());
        } catch (TimeoutException running) {
            return null;
        } catch (CancellationException cancelled) {
            // By the user's own timeout, say.
            return Answer.threw(cancelled);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            return Form.threw(failed.getCause() instanceof Exception cause ? cause : failed, point);
        }
    }
}
