package dev.croupier.method;

import dev.croupier.engine.Batch;
import dev.croupier.engine.Workspace;
import dev.croupier.problem.Evaluator;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;
import java.util.function.IntPredicate;

/** A height in free coordinates, a point at a time, for one task and within its budget. */
final class Terrain {
    private final Evaluator evaluator;
    private final Surface height;
    private final Batch batch;
    private final IntPredicate remote;
    private final long seed;
    private final long budget;
    private long spent;

    Terrain(Problem problem, Surface height, long seed, long budget, Workspace workspace) {
        this.evaluator = problem.evaluator(Space.FREE, workspace);
        this.height = height;
        this.batch = new Batch(problem.layout().columns(), 1);
        this.remote = Pilot.remote(evaluator.input());
        this.seed = seed;
        this.budget = budget;
    }

    /** A height, from a draw's log density and values. */
    @FunctionalInterface
    interface Surface {
        double at(double logDensity, double[][] values, int row);
    }

    long spent() {
        return spent;
    }

    boolean affords(long evaluations) {
        return spent + evaluations <= budget;
    }

    /** The height at {@code z + step·direction}; minus infinity, unseen, once the budget is spent. */
    double at(double[] z, double step, double[] direction) {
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
        evaluator.evaluate(batch, remote);
        return height.at(batch.logFactor() + batch.logWeights()[0], batch.values(), 0);
    }
}
