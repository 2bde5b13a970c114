package dev.croupier.method;

import dev.croupier.engine.Batch;
import dev.croupier.engine.Signal;
import dev.croupier.engine.Workspace;
import dev.croupier.kernel.Internal;
import dev.croupier.kernel.Vectors;
import dev.croupier.problem.Evaluator;
import dev.croupier.problem.Problem;
import dev.croupier.problem.Space;

/** A problem's log density in one of its spaces, a point at a time, for searches. It belongs to one thread. */
@Internal
public final class LogWeight {
    private final Evaluator evaluator;
    private final Batch batch;

    public LogWeight(Problem problem, Space space) {
        evaluator = problem.evaluator(space, new Workspace(new Signal()));
        batch = problem.layout().newBatch();
    }

    /** The log density at a point. A fault in the user's functions is thrown. */
    public double at(double... point) {
        load(point);
        evaluator.evaluate(batch, Evaluator.STRICT);
        return batch.logFactor() + (batch.isWeighted() ? batch.logWeights()[0] : 0);
    }

    /** The first function's value at the point last evaluated. */
    double value() {
        return batch.values()[0][0];
    }

    /** The point in the user's coordinates. */
    double[] locate(double... point) {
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
