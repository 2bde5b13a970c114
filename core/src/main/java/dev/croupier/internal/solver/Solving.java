package dev.croupier.internal.solver;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.text.Digits;
import dev.croupier.result.EvaluationException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A solver's form with its policy for failures.
 *
 * @param counted whether a point that still fails after the retries counts as a failure, and is no fault
 */
public record Solving(Form form, int outputs, int retries, boolean counted) implements Serializable {
    /** The answers at the points, after any retries, from calls on this thread. */
    Answer[] solve(double[][] points, CancellationToken cancellation) {
        Answer[] answers = attempt(points, cancellation);
        for (int round = 0; round < retries; round++) {
            int[] failed = IntStream.range(0, points.length)
                    .filter(i -> answers[i].failed())
                    .toArray();
            if (failed.length == 0) {
                break;
            }
            Answer[] again =
                    attempt(Arrays.stream(failed).mapToObj(i -> points[i]).toArray(double[][]::new), cancellation);
            for (int k = 0; k < failed.length; k++) {
                answers[failed[k]] = again[k].after(answers[failed[k]]);
            }
        }
        return answers;
    }

    private Answer[] attempt(double[][] points, CancellationToken cancellation) {
        Answer[] answers = form.call(points, cancellation);
        for (int i = 0; i < points.length; i++) {
            double[] values = answers[i].values();
            if (values != null && values.length != outputs) {
                throw Form.misshapen("give " + Digits.counted(outputs, "value") + " a point", values.length, points[i]);
            }
            if (answers[i].retries() > 0 && retries == 0 && !counted) {
                Answer first = answers[i].first();
                throw new EvaluationException(
                        first.failure() + " for a batch that began at " + Digits.point(points[i])
                                + ", and not when its points were sent again. To go on after such failures, give the"
                                + " solver retrying(times)",
                        points[i],
                        first.thrown());
            }
        }
        return answers;
    }

    /** The values at one point, for a caller that knows nothing of solvers. A failure is thrown, or left as NaN. */
    public double[] valuesAt(double[] point) {
        Answer answer = Lockstep.solve(this, this, new double[][] {point}, new CancellationToken())[0];
        if (answer.thrown() != null) {
            throw answer.thrown() instanceof RuntimeException unchecked ? unchecked : new Thrown(answer.thrown());
        }
        return answer.values();
    }

    /** Carries the user's own exception through lambdas that cannot throw it. */
    public static final class Thrown extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Thrown(Exception cause) {
            super(cause);
        }
    }
}
