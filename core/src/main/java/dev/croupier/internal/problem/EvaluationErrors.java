package dev.croupier.internal.problem;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.run.Fault;
import dev.croupier.internal.solver.Solving;
import dev.croupier.internal.text.Slips;
import dev.croupier.result.EvaluationException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What becomes of a draw at which the user's code fails. As a rule it ends the run. But an adaptive method probes far
 * beyond where the problem lives, and there correct code overflows. It may excuse such draws, which then weigh nothing
 * and are counted in the batch, and must go on to judge whether they could matter.
 */
public final class EvaluationErrors {
    /** A free coordinate past this is one that the prior all but never reaches. */
    public static final double REMOTE = 5;

    private static final int MAX_SHOWN = 12;

    private final Problem problem;
    private final List<String> names;
    private final double[][] x;

    /** Over an unbounded range an integral's weights are only volumes, and say nothing of where its mass is. */
    private final boolean hasDensity;

    private Batch batch;
    private IntPredicate excused;
    private boolean inQuantity;

    EvaluationErrors(Problem problem, double[][] x) {
        this.problem = problem;
        this.names = problem.names();
        this.hasDensity = problem.hasPrior() || problem.kind() != Problem.Kind.INTEGRAL;
        this.x = x;
    }

    /** The draws that a standard normal prior all but never makes. */
    public static IntPredicate remote(double[][] z) {
        return row -> Arrays.stream(z).anyMatch(column -> Math.abs(column[row]) > REMOTE);
    }

    void begin(Batch next, IntPredicate remote) {
        batch = next;
        excused = remote;
        inQuantity = false;
    }

    /** Says whether the faults that follow are a quantity's, with the density already known. */
    void inQuantity(boolean now) {
        inQuantity = now;
    }

    /** {@code what} returned a value that breaks the rule that it must {@code rule}. */
    public void returned(int row, String what, double value, String rule) {
        Supplier<String> message = () -> what + " must " + rule + ", but was " + value + where(row);
        if (!excuse(row, message)) {
            throw error(row, message.get() + advice(row, value), null);
        }
    }

    public void threw(int row, String what, Exception cause) {
        if (cause instanceof CancellationToken.Abandoned abandoned) {
            throw abandoned;
        }
        if (cause instanceof Solving.Thrown carried) {
            threw(row, what, (Exception) carried.getCause());
            return;
        }
        Supplier<String> message = () -> what + " threw " + cause + where(row);
        if (cause instanceof InterruptedException || cause instanceof Frame.Misuse) {
            throw error(row, message.get(), cause);
        }
        if (!excuse(row, message)) {
            // A distribution refuses a parameter so; any other exception says nothing of the support.
            throw error(
                    row,
                    message.get() + (cause instanceof IllegalArgumentException ? advice(row, Double.NaN) : ""),
                    cause);
        }
    }

    /** The fixes for the usual slips that could have led to that value. */
    private String advice(int row, double value) {
        boolean unbounded = !problem.hasPrior();
        if (problem.kind() == Problem.Kind.INTEGRAL) {
            return unbounded && !Double.isFinite(value) ? ". " + Slips.FORGOTTEN_RANGE : "";
        }
        if (inQuantity) {
            return "";
        }
        if (names.isEmpty()) {
            return problem.isSelfNormalised() ? Slips.ofDensity(value < 0, unbounded) : "";
        }
        // A fault is traced to the edge of its region, where the variable at fault is the one nearest to 0.
        return IntStream.range(0, x.length)
                .filter(j -> x[j][row] < 0)
                .boxed()
                .max(Comparator.comparingDouble(j -> x[j][row]))
                .map(j -> ". " + Slips.negativeVariable(names.get(j)))
                .orElse("");
    }

    /** A number that changes whenever a draw is excused. */
    int excusedCount() {
        return batch.faults().size();
    }

    private boolean excuse(int row, Supplier<String> message) {
        if (!batch.excusesAllFaults() && !excused.test(row)) {
            return false;
        }
        double logWeight = batch.logWeights()[row] + batch.logFactor();
        // A draw that has lost its weight to one fault may still meet another.
        if (logWeight > Double.NEGATIVE_INFINITY) {
            batch.excuse(
                    new Fault(row, inQuantity && hasDensity ? logWeight : Double.NaN),
                    message,
                    () -> Vectors.row(x, row));
        }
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
