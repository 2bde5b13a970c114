package dev.croupier.internal.optimise;

import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.problem.Evaluator;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.proposal.WeightedSample;
import dev.croupier.internal.run.Batch;
import dev.croupier.result.EvaluationException;
import java.util.function.IntPredicate;

/** A height in free coordinates, a point at a time, for one task and within its budget. */
public final class BudgetedObjective {
    private final Evaluator evaluator;
    private final Surface height;
    private final Batch batch;
    private final IntPredicate remote;
    private final long seed;
    private long budget;
    private long spent;

    public BudgetedObjective(Problem problem, Surface height, long seed, long budget, Workspace workspace) {
        this.evaluator = problem.evaluator(Space.FREE, workspace);
        this.height = height;
        this.batch = new Batch(problem.layout().columns(), 1);
        this.remote = WeightedSample.remote(evaluator.input());
        this.seed = seed;
        this.budget = budget;
    }

    /** A height, from the point in the first row of {@code z}, its log density and its values. */
    @FunctionalInterface
    public interface Surface {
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

    /** The height at {@code z + step·direction}; minus infinity, unseen, once the budget is spent. */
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
        // The same stream each time, so that a factor which draws from itself does not shake the ground.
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
        return height.at(evaluator.input(), batch.logFactor() + batch.logWeights()[0], batch.values());
    }
}
