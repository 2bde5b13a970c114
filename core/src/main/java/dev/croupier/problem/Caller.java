package dev.croupier.problem;

import dev.croupier.engine.Batch;
import dev.croupier.engine.Signal;
import dev.croupier.kernel.Copies;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Calls one of the user's functions down a batch, promptly cancelled, and only at the draws that carry weight. */
final class Caller {
    private static final Copies<Loop> LOOPS = new Copies<>(MethodHandles.lookup(), Loop.class, LoopTemplate.class);

    private final String name;
    private final Loop loop;
    private final Signal signal;
    private final Pace pace;

    Caller(String name, Object function, int dimension, Signal signal) {
        this.name = name;
        this.loop = LOOPS.create(List.of(function), function, dimension);
        this.signal = signal;
        this.pace = new Pace(signal);
    }

    String name() {
        return name;
    }

    /** Fills {@code out}, with 0 where the weight is zero. {@code allLive} promises that none is. */
    void call(double[][] x, double[] out, Batch batch, boolean allLive, Faults faults) {
        double[] logWeights = allLive ? null : batch.logWeights();
        int row = 0;
        while (row < batch.size()) {
            int first = row;
            int end = pace.begin(row, batch.size());
            while (row < end) {
                int to = logWeights == null ? end : liveUntil(logWeights, row, end);
                if (to == row) {
                    out[row++] = 0;
                    continue;
                }
                row = loop.run(x, out, row, to, batch.random(), signal);
                if (row < to) {
                    signal.check();
                    faults.threw(row, name, loop.thrown());
                    out[row++] = 0;
                }
            }
            pace.end(end - first);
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
