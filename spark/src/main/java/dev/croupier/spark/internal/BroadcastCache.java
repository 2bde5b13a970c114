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
    private Broadcast<WorkspacePool> workspaces;

    BroadcastCache(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** The bytes of {@code value}, with references in place of any problem or plan inside it. */
    byte[] serialise(Object value) {
        return JavaSerialisation.serialise(
                value, part -> part != value && (part instanceof Problem || part instanceof Plan) ? send(part) : part);
    }

    /** A broadcast is one object on each executor until it is destroyed, so it can hold the run's workspaces there. */
    Broadcast<WorkspacePool> workspaces() {
        if (workspaces == null) {
            workspaces = spark.broadcast(new WorkspacePool());
        }
        return workspaces;
    }

    /** Removes the broadcasts from the driver and the executors. Later jobs would send new ones. */
    void destroy() {
        if (!spark.sc().isStopped()) {
            sent.values().forEach(reference -> destroy(reference.payload));
            if (workspaces != null) {
                destroy(workspaces);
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
            reference = new Reference(spark.broadcast(new Payload(serialise(part))));
            sent.put(part, reference);
        }
        return reference;
    }

    /** Is read back as the object that it stands for. */
    private static final class Reference implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Broadcast<Payload> payload;

        Reference(Broadcast<Payload> payload) {
            this.payload = payload;
        }

        private Object readResolve() {
            return payload.value().open();
        }
    }

    private static final class Payload implements Serializable {
        private static final long serialVersionUID = 1L;

        private final byte[] bytes;
        private transient Object content;

        Payload(byte[] bytes) {
            this.bytes = bytes;
        }

        synchronized Object open() {
            if (content == null) {
                content = JavaSerialisation.deserialise(bytes);
            }
            return content;
        }
    }
}
