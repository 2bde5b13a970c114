package dev.croupier.spark;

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
 * What an executor runs: one range of a job's tasks, giving a packed {@link Report}.
 *
 * <p>Only trying again tells a passing failure from a fault in the user's function. So a failure is left to Spark to
 * retry, and on the last attempt it is reported beside the results before it, which Spark's own failure would lose.
 */
final class RangeTask extends AbstractFunction1<Iterator<long[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] packedJob;
    private final Broadcast<Desks> desks;
    private final int attempts;

    RangeTask(byte[] packedJob, Broadcast<Desks> desks, int attempts) {
        this.packedJob = packedJob;
        this.desks = desks;
        this.attempts = attempts;
    }

    @Override
    public byte[] apply(Iterator<long[]> partition) {
        long[] range = partition.next();
        Job<?> job = (Job<?>) Wire.unpack(packedJob);
        Workspace workspace = desks.value().take();
        List<Object> results = new ArrayList<>();
        byte[] fault = null;
        long start = System.nanoTime();
        try (Watch watch = new Watch(TaskContext.get(), workspace.cancellation())) {
            watch.look();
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
            fault = Wire.packFault(thrown);
            if (isWorthRetrying(thrown)) {
                // The copy, since Spark may never hear of a failure that it cannot serialise.
                throw new IllegalStateException(
                        "an evaluation failed, and will be tried again", (Throwable) Wire.unpack(fault));
            }
        }
        if (fault == null && !workspace.cancellation().isCancelled()) {
            desks.value().giveBack(workspace);
        }
        return Wire.pack(new Report(results, fault, System.nanoTime() - start));
    }

    private boolean isWorthRetrying(Throwable thrown) {
        boolean badValue = thrown instanceof EvaluationException && thrown.getCause() == null;
        return !badValue && TaskContext.get().attemptNumber() + 1 < attempts;
    }
}
