package dev.croupier.internal.problem;

import dev.croupier.internal.execution.CancellationStride;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.kernel.LoopSpecialiser;
import dev.croupier.internal.run.Batch;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Calls one of the user's functions down a batch, promptly cancelled, and only at the draws that carry weight. */
final class ColumnCaller {
    private static final LoopSpecialiser<Loop> LOOPS =
            new LoopSpecialiser<>(MethodHandles.lookup(), Loop.class, LoopTemplate.class);

    private final String name;
    private final Loop loop;
    private final CancellationToken cancellation;
    private final CancellationStride polling;

    ColumnCaller(String name, Object function, int dimension, CancellationToken cancellation) {
        this.name = name;
        this.loop = LOOPS.create(List.of(function), function, dimension);
        this.cancellation = cancellation;
        this.polling = new CancellationStride(cancellation);
    }

    String name() {
        return name;
    }

    /** Fills {@code out}, with 0 where the weight is zero. {@code allLive} promises that none is. */
    void call(double[][] x, double[] out, Batch batch, boolean allLive, EvaluationErrors faults) {
        call(x, new double[][] {out}, batch, allLive, faults);
    }

    /** The same, with a column for each of the function's outputs. */
    void call(double[][] x, double[][] out, Batch batch, boolean allLive, EvaluationErrors faults) {
        double[] logWeights = allLive ? null : batch.logWeights();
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
