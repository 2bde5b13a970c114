package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.SolverTally;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.solver.Gathering;
import dev.croupier.internal.solver.Lockstep;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The executor of a problem with solvers. It hands its workers groups of tasks, which they run in {@link Lockstep}, so
 * that a solver gets full batches however small the blocks are. The blocks, and so the bits, stay as they were.
 */
final class GatheringExecutor implements OrderedExecutor {
    /** The tally is stored beside the warm-up's decisions, which a checkpoint keeps. */
    private static final String TALLY = "solvers";

    private static final int MAX_GROUPS = 4096;

    private final OrderedExecutor workers;
    private final Layout layout;
    private final Supplier<WarmUpDecisions> decisions;

    private GatheringExecutor(OrderedExecutor workers, Layout layout, Supplier<WarmUpDecisions> decisions) {
        this.workers = workers;
        this.layout = layout;
        this.decisions = decisions;
    }

    /** The workers themselves, unless the problem has a solver. */
    static OrderedExecutor around(OrderedExecutor workers, Layout layout, Supplier<WarmUpDecisions> decisions) {
        return layout.gathering().points() == 0 ? workers : new GatheringExecutor(workers, layout, decisions);
    }

    static SolverTally tallyIn(WarmUpDecisions decisions) {
        byte[] kept = decisions.get(TALLY);
        return kept == null ? SolverTally.NONE : SolverTally.read(new Reader(kept));
    }

    @Override
    public <R> void run(Job<R> job, long from, long to, Consumer<? super R> inOrder) {
        boolean blocks = job instanceof BlockJob;
        long next = from;
        while (next < to) {
            long[] starts = groups(next, to, blocks);
            workers.<List<Lockstep.Outcome<R>>>run(
                    (group, workspace) -> Lockstep.run(job, starts[(int) group], starts[(int) group + 1], workspace),
                    0,
                    starts.length - 1L,
                    outcomes -> outcomes.forEach(outcome -> {
                        count(outcome.tally(), blocks);
                        inOrder.accept(outcome.result());
                    }));
            next = starts[starts.length - 1];
        }
    }

    /** Where each group starts, and then where the last ends. A warm-up's task may have only one point at a time. */
    private long[] groups(long from, long to, boolean blocks) {
        Gathering gathering = layout.gathering();
        long[] starts = new long[(int) Math.min(MAX_GROUPS, to - from) + 1];
        starts[0] = from;
        int count = 0;
        while (starts[count] < to && count + 1 < starts.length) {
            long end = starts[count] + 1;
            long points = rows(end - 1, blocks);
            while (end < to
                    && end - starts[count] < gathering.tasks()
                    && points + rows(end, blocks) <= gathering.points()) {
                points += rows(end++, blocks);
            }
            starts[++count] = end;
        }
        return Arrays.copyOf(starts, count + 1);
    }

    private long rows(long task, boolean block) {
        return block ? Math.min(layout.capacity(), Schedule.startOf(task + 1) - Schedule.startOf(task)) : 1;
    }

    private void count(SolverTally more, boolean inEstimate) {
        if (more.isEmpty()) {
            return;
        }
        List<String> names = layout.quantities().stream().map(Quantity::name).toList();
        // Zeros in anything but a quantity, such as a control variate, may reach them all.
        List<String> zeroed = names.containsAll(more.zeroed()) ? more.zeroed() : names;
        Writer out = new Writer();
        tallyIn(decisions.get())
                .plus(more.withZeroed(inEstimate ? zeroed : List.of()))
                .write(out);
        decisions.get().put(TALLY, out.toBytes());
    }

    @Override
    public void release() {
        workers.release();
    }
}
