package dev.croupier.spark.internal;

import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.run.Plan;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * What a run has broadcast. Its problem and its plan hold the user's data and never change, so each is sent once and
 * opened once on an executor, and the run's many jobs only refer to them.
 */
final class BroadcastCache {
    private final JavaSparkContext spark;
    private final Map<Object, Reference> sent = new IdentityHashMap<>();
    private Shared<WorkspacePool> workspaces;

    BroadcastCache(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** The bytes of {@code value}, with references in place of any problem or plan inside it. */
    byte[] serialise(Object value) {
        return JavaSerialisation.serialise(
                value, part -> part != value && (part instanceof Problem || part instanceof Plan) ? send(part) : part);
    }

    /** One pool on each executor, for the run's workspaces there. */
    Shared<WorkspacePool> workspaces() {
        if (workspaces == null) {
            workspaces = share(new WorkspacePool());
        }
        return workspaces;
    }

    /** Removes the broadcasts from the driver and the executors. Later jobs would send new ones. */
    void destroy() {
        if (!spark.sc().isStopped()) {
            sent.values().forEach(reference -> destroy(reference.payload().broadcast()));
            if (workspaces != null) {
                destroy(workspaces.broadcast());
            }
        }
        sent.clear();
        workspaces = null;
    }

    /** Spark will not do this on an interrupted thread, and a failure to tidy up must not hide how the run ended. */
    private static void destroy(Broadcast<?> broadcast) {
        boolean interrupted = Thread.interrupted();
        try {
            broadcast.destroy();
        } catch (Exception failure) {
            // Spark's cleaner removes it once it has been collected.
            interrupted |= SparkOrderedExecutor.isInterrupt(failure);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Reference send(Object part) {
        // Not computeIfAbsent: serialising a plan sends the problem inside it.
        Reference reference = sent.get(part);
        if (reference == null) {
            reference = new Reference(share(part));
            sent.put(part, reference);
        }
        return reference;
    }

    private <T> Shared<T> share(T value) {
        return new Shared<>(spark.broadcast(serialise(value)));
    }

    /** Is read back as the object that it stands for. */
    private record Reference(Shared<Object> payload) implements Serializable {
        private Object readResolve() {
            return payload.open();
        }
    }
}
