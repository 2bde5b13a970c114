package dev.croupier.internal.problem;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.run.Batch;

/** A problem's log density in one of its spaces, a point at a time, for searches. It belongs to one thread. */
public final class PointLogDensity {
    private final Evaluator evaluator;
    private final Batch batch;

    public PointLogDensity(Problem problem, Space space) {
        this(problem, space, new Workspace(new CancellationToken()));
    }

    public PointLogDensity(Problem problem, Space space, Workspace workspace) {
        evaluator = problem.evaluator(space, workspace);
        batch = problem.layout().newBatch();
    }

    /** The log density at a point. A fault in the user's functions is thrown. */
    public double at(double... point) {
        load(point);
        evaluator.evaluate(batch, Evaluator.STRICT);
        return batch.logFactor() + (batch.isWeighted() ? batch.logWeights()[0] : 0);
    }

    /** The log density of the factors alone, which calls no likelihood. */
    public double ofFactors(double... point) {
        locate(point);
        return batch.logFactor() + batch.logWeights()[0];
    }

    /** The first function's value at the point last evaluated. */
    public double value() {
        return batch.values()[0][0];
    }

    /** The point in the user's coordinates. */
    public double[] locate(double... point) {
        load(point);
        evaluator.locate(batch, row -> true);
        return Vectors.row(evaluator.points(), 0);
    }

    private void load(double... point) {
        batch.begin(0, 1);
        for (int j = 0; j < point.length; j++) {
            evaluator.input()[j][0] = point[j];
        }
    }
}
