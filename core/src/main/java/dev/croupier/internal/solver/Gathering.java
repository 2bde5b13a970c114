package dev.croupier.internal.solver;

import java.io.Serializable;
import java.util.List;

/**
 * How a run gathers points for its solvers.
 *
 * @param points how many are wanted at once; 0 if there is no solver
 * @param tasks the most tasks that may be under way on one worker, each with columns of its own
 */
public record Gathering(int points, int tasks) implements Serializable {
    public static final Gathering NONE = new Gathering(0, 0);

    /** The doubles in one set of columns for each task. A task has about four sets, so that is some 32 MB a worker. */
    private static final int DOUBLES = 1 << 20;

    private static final int MIN_TASKS = 16;
    private static final int MAX_TASKS = 256;

    /** For a problem with those solvers, whose batches have that many columns and rows. */
    public static Gathering of(List<Solving> solvers, int columns, int capacity) {
        int points = solvers.stream()
                .mapToInt(solver -> solver.form().batchSize())
                .max()
                .orElse(0);
        int tasks = Math.max(MIN_TASKS, Math.min(MAX_TASKS, DOUBLES / capacity / Math.max(1, columns)));
        return points == 0 ? NONE : new Gathering(points, tasks);
    }
}
