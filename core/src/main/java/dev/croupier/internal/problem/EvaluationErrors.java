package dev.croupier.internal.problem;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.run.Batch;
import dev.croupier.result.EvaluationException;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/**
 * What becomes of a draw at which the user's code fails. As a rule it ends the run. But an adaptive method probes far
 * beyond where the problem lives, and there correct code overflows; it may excuse such draws, which then weigh nothing.
 */
public final class EvaluationErrors {
    /** A free coordinate past this is one that the prior all but never reaches. */
    public static final double REMOTE = 5;

    private static final int MAX_SHOWN = 12;

    private final List<String> names;
    private final double[][] x;
    private Batch batch;
    private IntPredicate excused;
    private int excusedCount;

    EvaluationErrors(List<String> names, double[][] x) {
        this.names = names;
        this.x = x;
    }

    /** What a warm-up excuses in free coordinates. If a fault out there matters, the main run will meet it again. */
    public static IntPredicate remote(double[][] z) {
        return row -> Arrays.stream(z).anyMatch(column -> Math.abs(column[row]) > REMOTE);
    }

    void begin(Batch next, IntPredicate remote) {
        batch = next;
        excused = remote;
    }

    /** {@code what} returned a value that breaks the rule that it must {@code rule}. */
    public void returned(int row, String what, double value, String rule) {
        if (!excuse(row)) {
            throw error(row, what + " must " + rule + ", but was " + value + where(row), null);
        }
    }

    public void threw(int row, String what, Exception cause) {
        if (cause instanceof CancellationToken.Abandoned abandoned) {
            throw abandoned;
        }
        if (cause instanceof InterruptedException || cause instanceof Frame.Misuse || !excuse(row)) {
            throw error(row, what + " threw " + cause + where(row), cause);
        }
    }

    /** A number that changes whenever a draw is excused. */
    int excusedCount() {
        return excusedCount;
    }

    private boolean excuse(int row) {
        if (!excused.test(row)) {
            return false;
        }
        excusedCount++;
        batch.logWeights()[row] = Double.NEGATIVE_INFINITY;
        for (double[] column : batch.values()) {
            column[row] = 0;
        }
        return true;
    }

    private EvaluationException error(int row, String message, Exception cause) {
        return new EvaluationException(message, Vectors.row(x, row), cause);
    }

    private String where(int row) {
        if (x.length == 0) {
            return " in draw " + (batch.start() + row);
        }
        boolean bare = names.isEmpty();
        StringJoiner text =
                bare && x.length > 1 ? new StringJoiner(", ", " at [", "]") : new StringJoiner(", ", " at ", "");
        for (int j = 0; j < Math.min(x.length, MAX_SHOWN); j++) {
            text.add((bare ? "" : names.get(j) + " = ") + x[j][row]);
        }
        return (x.length > MAX_SHOWN ? text.add("...") : text).toString();
    }
}
