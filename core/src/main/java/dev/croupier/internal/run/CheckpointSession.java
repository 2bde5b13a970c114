package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.CheckpointStore;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.stopping.StopRule;
import dev.croupier.internal.stopping.StoppingMonitor;
import java.nio.BufferUnderflowException;
import java.util.function.Function;

/** Carries one run's state to and from a {@link CheckpointStore}, and refuses state that is not that run's. */
public final class CheckpointSession {
    /** Keeps nothing, for a run without a checkpoint. */
    public static final CheckpointSession NONE = new CheckpointSession(null, 0, null, null);

    private final CheckpointStore checkpoint;
    private final long seed;
    private final Object problem;
    private final String description;
    private long lastSaved = System.nanoTime();
    private State unsaved;

    /** For a problem and method, given as an object that stands for them in this JVM, and in words for any other. */
    public CheckpointSession(CheckpointStore checkpoint, long seed, Object problem, String description) {
        this.seed = seed;
        this.checkpoint = checkpoint;
        this.problem = problem;
        this.description = description;
    }

    /**
     * Where a run had got to.
     *
     * @param unjudged whether it stood at a report, with the monitor as it was before judging that
     */
    record State(RunTotals totals, WarmUpDecisions decisions, StoppingMonitor monitor, boolean unjudged) {}

    /** The seed of the stored run, if there is one. */
    public static long seedIn(CheckpointStore checkpoint, long otherwise) {
        CheckpointStore.Stored stored = checkpoint.load();
        return stored == null || stored.body().length < Long.BYTES ? otherwise : new Reader(stored.body()).whole();
    }

    /** Takes the run's latest state, and saves it if that is due. */
    void keep(State state) {
        if (checkpoint != null) {
            unsaved = state;
            if (System.nanoTime() - lastSaved >= checkpoint.intervalNanos()) {
                save();
            }
        }
    }

    /** Saves the latest state, unless that has been done. */
    void save() {
        State state = unsaved;
        if (state == null) {
            return;
        }
        unsaved = null;
        Writer out = new Writer().whole(seed).text(description);
        state.decisions().write(out);
        state.monitor().write(out);
        out.flag(state.unjudged());
        state.totals().write(out);
        checkpoint.save(out.toBytes(), problem);
        lastSaved = System.nanoTime();
    }

    /** The stored state, with the plan that {@code replan} makes of its decisions; null if there is none. */
    State load(Layout layout, StopRule stop, Function<WarmUpDecisions, Plan> replan, OrderedExecutor executor) {
        CheckpointStore.Stored stored = checkpoint == null ? null : checkpoint.load();
        if (stored == null) {
            return null;
        }
        byte[] body = stored.body();
        State state;
        try {
            Reader in = new Reader(body);
            long itsSeed = in.whole();
            String itsDescription = in.text();
            if (!itsDescription.equals(description)) {
                throw checkpoint.refusal("is from another problem: " + itsDescription + ", not " + description, null);
            }
            if (itsSeed != seed) {
                throw checkpoint.refusal("is from another seed: " + itsSeed + ", not " + seed, null);
            }
            WarmUpDecisions decisions = WarmUpDecisions.read(in);
            StoppingMonitor monitor = StoppingMonitor.read(in, stop);
            boolean unjudged = in.flag();
            state = new State(
                    RunTotals.read(in, stored.version(), layout, replan.apply(decisions)),
                    decisions,
                    monitor,
                    unjudged);
        } catch (BufferUnderflowException | ArithmeticException | IndexOutOfBoundsException malformed) {
            throw checkpoint.refusal("is damaged: its contents do not follow the format", malformed);
        }
        // Functions cannot be compared, but what they return can.
        if (!checkpoint.isOwnedBy(problem, body) && !state.totals().beginsAgainAlike(seed, executor)) {
            throw checkpoint.refusal("is from another problem: the functions or data give other values now", null);
        }
        return state;
    }
}
