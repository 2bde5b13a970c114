package dev.croupier.internal.optimise;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.WarmUp;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A function of the free coordinates, evaluated a point at a time by one task, and within its budget. Where the user's
 * code fails it is minus infinity, and the fault is kept to be judged.
 */
public final class BudgetedObjective {
    private final Evaluator evaluator;
    private final Objective function;
    private final Batch batch;
    private final boolean densityAlone;
    private final long seed;
    private long budget;
    private long spent;
    private FaultTally faults = FaultTally.NONE;
    private final List<double[]> faultSites = new ArrayList<>();

    private BudgetedObjective(Problem problem, Objective function, long seed, long budget, Workspace workspace) {
        this.evaluator = problem.evaluator(Space.FREE, workspace);
        this.function = function;
        this.batch = new Batch(problem.layout().columns(), 1);
        this.densityAlone = problem.isGuidedByDensityAlone();
        this.seed = seed;
        this.budget = budget;
    }

    /** A value, from the point in the first row of {@code z}, its log density and its columns. */
    @FunctionalInterface
    public interface Objective extends Serializable {
        double at(double[][] z, double logDensity, double[][] values);
    }

    /** Work on one objective, which any worker may do. */
    @FunctionalInterface
    public interface Search<R> extends Serializable {
        R on(BudgetedObjective objective);
    }

    /** A search, and the objective that it is for. */
    public record Task<R>(Objective function, Search<R> search) implements Serializable {}

    private record Outcome<R>(R result, long evaluations, FaultTally faults, List<double[]> sites)
            implements Serializable {}

    /** Runs searches on the run's workers, each within that many evaluations, and counts what they spend. */
    public static <R> List<R> run(Problem problem, List<Task<R>> tasks, long each, WarmUp warmUp) {
        long seed = warmUp.nextSeed();
        List<R> results = new ArrayList<>();
        for (Outcome<R> outcome : warmUp.<Outcome<R>>run(tasks.size(), (index, workspace) -> {
            Task<R> task = tasks.get((int) index);
            BudgetedObjective objective = new BudgetedObjective(problem, task.function(), seed, each, workspace);
            R result = task.search().on(objective);
            return new Outcome<>(result, objective.spent, objective.faults, objective.faultSites);
        })) {
            warmUp.spend(outcome.evaluations());
            warmUp.excuse(outcome.faults());
            outcome.sites().forEach(warmUp::noteFaultSite);
            results.add(outcome.result());
        }
        return results;
    }

    /** Runs one search. */
    public static <R> R run(Problem problem, Objective function, Search<R> search, long evaluations, WarmUp warmUp) {
        return run(problem, List.of(new Task<>(function, search)), evaluations, warmUp)
                .get(0);
    }

    public long spent() {
        return spent;
    }

    /** Allows half as many evaluations again. A search's share of the run is small enough to bear that once. */
    void extend() {
        budget += budget / 2;
    }

    public boolean affords(long evaluations) {
        return spent + evaluations <= budget;
    }

    /** Whether the user's code failed at the last point. */
    public boolean failed() {
        return !batch.faults().isEmpty();
    }

    public double at(double[] z) {
        return at(z, 0, z);
    }

    /** The value at {@code z + step·direction}; minus infinity, unseen, once the budget is spent. */
    public double at(double[] z, double step, double[] direction) {
        batch.begin(0, 1);
        if (!affords(1)) {
            return Double.NEGATIVE_INFINITY;
        }
        for (int j = 0; j < z.length; j++) {
            evaluator.input()[j][0] = z[j] + step * direction[j];
            if (!(Math.abs(evaluator.input()[j][0]) < 1e150)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        spent++;
        // One stream each time, so that a factor which draws from itself adds no noise.
        batch.random().restart(seed, 0);
        evaluator.evaluate(batch, Evaluator.LENIENT);
        if (failed()) {
            faults = faults.plus(batch.faultTally());
            // Ever fewer are kept, so that a long search keeps some of its early faults and some of its late ones.
            if (faults.count() <= 4 || Long.bitCount(faults.count()) == 1) {
                faultSites.add(Vectors.row(evaluator.input(), 0));
            }
            if (!densityAlone) {
                return Double.NEGATIVE_INFINITY;
            }
            batch.restoreKnownWeights();
        }
        return function.at(evaluator.input(), batch.logFactor() + batch.logWeights()[0], batch.values());
    }
}
