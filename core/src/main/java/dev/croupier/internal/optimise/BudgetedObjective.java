package dev.croupier.internal.optimise;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.EvaluationErrors;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.run.Batch;
import dev.croupier.result.EvaluationException;
import java.util.function.IntPredicate;

/** A function of the free coordinates, evaluated a point at a time by one task, and within its budget. */
public final class BudgetedObjective {
    private final Evaluator evaluator;
    private final Objective function;
    private final Batch batch;
    private final IntPredicate remote;
    private final long seed;
    private long budget;
    private long spent;

    public BudgetedObjective(Problem problem, Objective function, long seed, long budget, Workspace workspace) {
        this.evaluator = problem.evaluator(Space.FREE, workspace);
        this.function = function;
        this.batch = new Batch(problem.layout().columns(), 1);
        this.remote = EvaluationErrors.remote(evaluator.input());
        this.seed = seed;
        this.budget = budget;
    }

    /** A function, from the point in the first row of {@code z}, its log density and its values. */
    @FunctionalInterface
    public interface Objective {
        double at(double[][] z, double logDensity, double[][] values);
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

    /** The function at {@code z + step·direction}; minus infinity, unseen, once the budget is spent. */
    public double at(double[] z, double step, double[] direction) {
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
        batch.begin(0, 1);
        try {
            evaluator.evaluate(batch, remote);
        } catch (EvaluationException fault) {
            if (fault.getCause() != null) {
                throw fault;
            }
            // A climb can end on the very point of a pole. If bad values fill any room, draws will meet them.
            return Double.NEGATIVE_INFINITY;
        }
        return function.at(evaluator.input(), batch.logFactor() + batch.logWeights()[0], batch.values());
    }
}
