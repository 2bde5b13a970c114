package dev.croupier.spark.internal;

import dev.croupier.internal.execution.CancellationToken;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/** One Spark job, whose results can be taken in order as they arrive. */
final class SubmittedJob {
    private static final int POLL_MILLIS = 20;

    private final byte[][] results;
    private FutureAction<BoxedUnit> job;
    private int taken;
    private Throwable failure;

    private SubmittedJob(int ranges) {
        results = new byte[ranges][];
    }

    static SubmittedJob submit(JavaSparkContext spark, RangeTask task, List<long[]> ranges) {
        SubmittedJob submitted = new SubmittedJob(ranges.size());
        List<Object> partitions =
                IntStream.range(0, ranges.size()).<Object>mapToObj(i -> i).toList();
        // Java's own API hands over nothing until the whole job is done, so a time limit would lose all of it.
        submitted.job = spark.sc()
                .submitJob(
                        new Ranges(spark.sc(), ranges),
                        task,
                        CollectionConverters.asScala(partitions).toList(),
                        submitted::arrive,
                        () -> BoxedUnit.UNIT);
        submitted.job.onComplete(submitted::end, ExecutionContext.fromExecutor(Runnable::run));
        return submitted;
    }

    boolean hasNext() {
        return taken < results.length;
    }

    /** Waits for the next result. Those that are already here are given even if time is up. */
    synchronized byte[] next(CancellationToken cancellation) {
        while (results[taken] == null || cancellation.isCancelled()) {
            cancellation.check();
            if (failure != null) {
                throw new IllegalStateException("Spark gave up the run: " + failure.getMessage(), failure);
            }
            try {
                wait(POLL_MILLIS);
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
                cancellation.cancel();
            }
        }
        byte[] result = results[taken];
        results[taken++] = null;
        return result;
    }

    void cancel() {
        if (!job.isCompleted()) {
            job.cancel();
        }
    }

    /** Called on the scheduler's thread, which must not be kept waiting. */
    private synchronized BoxedUnit arrive(Object partition, byte[] result) {
        int index = (Integer) partition;
        results[index] = result;
        if (index == taken) {
            notifyAll();
        }
        return BoxedUnit.UNIT;
    }

    private synchronized BoxedUnit end(Try<BoxedUnit> outcome) {
        failure = outcome.isFailure() ? outcome.failed().get() : null;
        notifyAll();
        return BoxedUnit.UNIT;
    }
}
