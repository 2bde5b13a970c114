package dev.croupier.spark.internal;

import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.result.EvaluationException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/**
 * What an executor runs: one range of a job's tasks, giving a serialised {@link RangeResult}.
 *
 * <p>Only trying again tells a passing failure from a fault in the user's function. So a failure is left to Spark to
 * retry, and on the last attempt it is reported beside the results before it, which Spark's own failure would lose.
 */
final class RangeTask extends AbstractFunction1<Iterator<long[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] serialisedJob;
    private final Broadcast<WorkspacePool> workspaces;
    private final int attempts;

    RangeTask(byte[] serialisedJob, Broadcast<WorkspacePool> workspaces, int attempts) {
        this.serialisedJob = serialisedJob;
        this.workspaces = workspaces;
        this.attempts = attempts;
    }

    @Override
    public byte[] apply(Iterator<long[]> partition) {
        long[] range = partition.next();
        Job<?> job = (Job<?>) JavaSerialisation.deserialise(serialisedJob);
        Workspace workspace = workspaces.value().take();
        List<Object> results = new ArrayList<>();
        byte[] failure = null;
        long start = System.nanoTime();
        try (TaskKillMonitor monitor = new TaskKillMonitor(TaskContext.get(), workspace.cancellation())) {
            monitor.poll();
            for (long task = range[0]; task < range[1]; task++) {
                workspace.cancellation().check();
                results.add(job.run(task, workspace));
            }
        } catch (OutOfMemoryError exhausted) {
            throw exhausted;
        } catch (Throwable thrown) {
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException("the run has no more use for it");
            }
            failure = JavaSerialisation.serialiseFailure(thrown);
            if (isWorthRetrying(thrown)) {
                // The copy, since Spark may never hear of a failure that it cannot serialise.
                throw new IllegalStateException("an evaluation failed, and will be tried again", (Throwable)
                        JavaSerialisation.deserialise(failure));
            }
        }
        if (failure == null && !workspace.cancellation().isCancelled()) {
            workspaces.value().release(workspace);
        }
        return JavaSerialisation.serialise(new RangeResult(results, failure, System.nanoTime() - start));
    }

    private boolean isWorthRetrying(Throwable thrown) {
        boolean badValue = thrown instanceof EvaluationException && thrown.getCause() == null;
        return !badValue && TaskContext.get().attemptNumber() + 1 < attempts;
    }
}
