package dev.croupier.internal.run;

import dev.croupier.internal.execution.Workspace;
import java.io.Serializable;

/** Where a run's weighted draws come from: points, a proposal and the user's functions, frozen together. */
@FunctionalInterface
public interface Source extends Serializable {
    /** One worker's view of the source, with whatever scratch space it needs. */
    Filler open(Workspace workspace);

    /** Whether the draws are random only if the user's code reads the stream. */
    default boolean isSimulation() {
        return false;
    }

    /** Fills batches. What it writes depends only on the batch's start, size and random stream. */
    @FunctionalInterface
    interface Filler {
        void fill(Batch batch);
    }
}
