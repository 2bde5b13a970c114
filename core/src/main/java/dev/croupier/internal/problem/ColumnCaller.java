package dev.croupier.internal.problem;

import dev.croupier.Solver;
import dev.croupier.internal.execution.CancellationStride;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.kernel.LoopSpecialiser;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.run.Batch;
import dev.croupier.internal.solver.Answer;
import dev.croupier.internal.solver.Lockstep;
import dev.croupier.internal.solver.Solving;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Calls one of the user's functions down a batch, promptly cancelled, and only at the draws that carry weight. */
final class ColumnCaller {
    private static final LoopSpecialiser<Loop> LOOPS =
            new LoopSpecialiser<>(MethodHandles.lookup(), Loop.class, LoopTemplate.class);

    private final String name;
    private final Loop loop;
    /** Null unless the function is one. */
    private final Solving solver;

    private final CancellationToken cancellation;
    private final CancellationStride polling;
    private double zeroDensity = Double.NaN;

    ColumnCaller(String name, Object function, int dimension, CancellationToken cancellation) {
        this.name = name;
        this.solver = function instanceof Solver costly ? costly.solving() : null;
        this.loop = solver == null ? LOOPS.create(List.of(function), function, dimension) : null;
        this.cancellation = cancellation;
        this.polling = new CancellationStride(cancellation);
    }

    String name() {
        return name;
    }

    /** Makes this the caller of a density, which is {@code zero} where a solver's failure counts as the system's. */
    ColumnCaller ofDensity(double zero) {
        zeroDensity = zero;
        return this;
    }

    /** Fills {@code out}, with 0 where the weight is zero. {@code allLive} promises that none is. */
    void call(double[][] x, double[] out, Batch batch, boolean allLive, EvaluationErrors faults) {
        call(x, new double[][] {out}, batch, allLive, faults);
    }

    /** The same, with a column for each of the function's outputs. */
    void call(double[][] x, double[][] out, Batch batch, boolean allLive, EvaluationErrors faults) {
        double[] logWeights = allLive ? null : batch.logWeights();
        if (solver != null) {
            solve(x, out, logWeights, batch.size(), faults);
            return;
        }
        int row = 0;
        while (row < batch.size()) {
            int first = row;
            int end = polling.begin(row, batch.size());
            while (row < end) {
                int to = logWeights == null ? end : liveUntil(logWeights, row, end);
                if (to == row) {
                    clear(out, row++);
                    continue;
                }
                row = loop.run(x, out, row, to, batch.random(), cancellation);
                if (row < to) {
                    cancellation.check();
                    faults.threw(row, name, loop.thrown());
                    clear(out, row++);
                }
            }
            polling.end(end - first);
        }
    }

    private void solve(double[][] x, double[][] out, double[] logWeights, int n, EvaluationErrors faults) {
        int[] rows = IntStream.range(0, n)
                .filter(row -> logWeights == null || logWeights[row] > Double.NEGATIVE_INFINITY)
                .toArray();
        double[][] points =
                Arrays.stream(rows).mapToObj(row -> Vectors.row(x, row)).toArray(double[][]::new);
        Answer[] answers = Lockstep.solve(solver, solver, points, cancellation);
        Arrays.stream(out).forEach(column -> Arrays.fill(column, 0, n, 0));
        for (int k = 0; k < rows.length; k++) {
            Answer answer = answers[k];
            if (solver.counted() && answer.failed()) {
                if (Double.isNaN(zeroDensity)) {
                    Lockstep.noteZeroed(name);
                } else {
                    out[0][rows[k]] = zeroDensity;
                }
            } else if (answer.thrown() != null) {
                faults.threw(rows[k], name, answer.thrown());
            } else {
                for (int j = 0; j < out.length; j++) {
                    out[j][rows[k]] = answer.values()[j];
                }
            }
        }
    }

    private static void clear(double[][] out, int row) {
        for (double[] column : out) {
            column[row] = 0;
        }
    }

    private static int liveUntil(double[] logWeights, int from, int end) {
        int row = from;
        while (row < end && logWeights[row] > Double.NEGATIVE_INFINITY) {
            row++;
        }
        return row;
    }
}
