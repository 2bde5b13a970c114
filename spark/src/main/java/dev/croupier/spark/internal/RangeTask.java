package dev.croupier.spark.internal;

import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.result.EvaluationException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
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
    private final Shared<WorkspacePool> workspaces;
    private final int attempts;

    RangeTask(byte[] serialisedJob, Shared<WorkspacePool> workspaces, int attempts) {
        this.serialisedJob = serialisedJob;
        this.workspaces = workspaces;
        this.attempts = attempts;
    }

    @Override
    public byte[] apply(Iterator<long[]> partition) {
        long[] range = partition.next();
        Job<?> job = (Job<?>) JavaSerialisation.deserialise(serialisedJob);
        WorkspacePool pool = workspaces.open();
        Workspace workspace = pool.take();
        List<Object> results = new ArrayList<>();
        byte[] failure = null;
        boolean mayPass = false;
        long start = System.nanoTime();
        try (TaskKillMonitor monitor = new TaskKillMonitor(TaskContext.get(), workspace.cancellation())) {
            monitor.start();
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
            mayPass = !(thrown instanceof EvaluationException && thrown.getCause() == null);
            if (mayPass && TaskContext.get().attemptNumber() + 1 < attempts) {
                // The copy, since Spark may never hear of a failure that it cannot serialise.
                throw new IllegalStateException("an evaluation failed, and will be tried again", (Throwable)
                        JavaSerialisation.deserialise(failure));
            }
        }
        if (failure == null && !workspace.cancellation().isCancelled()) {
            pool.release(workspace);
        }
        return JavaSerialisation.serialise(new RangeResult(results, failure, mayPass, System.nanoTime() - start));
    }
}
