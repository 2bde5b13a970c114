package dev.croupier.internal.solver;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.EvaluationException;
import java.io.Serializable;

/** One way of calling the user's solver. */
public interface Form extends Serializable {
    /** How many points it is worth gathering before a call. */
    int batchSize();

    /** One attempt at each point. The points are the callee's own. */
    Answer[] call(double[][] points, CancellationToken cancellation);

    /** The answer of a call that threw, unless that is no failure of the point's. */
    static Answer threw(Exception thrown, double[] point) {
        if (thrown instanceof CancellationToken.Abandoned abandoned) {
            throw abandoned;
        }
        if (thrown instanceof InterruptedException) {
            throw new EvaluationException("the solver threw " + thrown + " at " + Digits.point(point), point, thrown);
        }
        return Answer.threw(thrown);
    }

    /** The error of a solver whose results have the wrong shape, which no retry or policy can mend. */
    static EvaluationException misshapen(String rule, Object found, double[] point) {
        return new EvaluationException("the solver must " + rule + ", but gave " + found, point, null);
    }
}
