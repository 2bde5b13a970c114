package dev.croupier.internal.run;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.result.Estimate;
import java.io.Serializable;
import java.util.List;

/** Where a run's weighted draws come from: points, a proposal and the user's functions, frozen together. */
@FunctionalInterface
public interface Source extends Serializable {
    /** One worker's view of the source, with whatever scratch space it needs. */
    Filler open(Workspace workspace);

    /** Whether the draws are random only if the user's code reads the stream. */
    default boolean isSimulation() {
        return false;
    }

    /** How many of a summary's draws each of its own stands for, by way of {@link Batch#keepInstead}. */
    default int keptPerDraw() {
        return 1;
    }

    /** How many columns after the quantities' it fills for its own {@link Review}. They are averaged like those. */
    default int tallies() {
        return 0;
    }

    /** What the run reports, under the same names, given the means of its columns. */
    default List<Estimate> conclude(List<Estimate> means) {
        return means;
    }

    /** Fills batches. What it writes depends only on the batch's start, size and random stream. */
    @FunctionalInterface
    interface Filler {
        void fill(Batch batch);
    }
}
