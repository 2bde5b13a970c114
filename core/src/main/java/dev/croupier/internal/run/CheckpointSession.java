package dev.croupier.internal.run;

import dev.croupier.engine.CheckpointException;
import dev.croupier.internal.checkpoint.CheckpointStore;
import dev.croupier.internal.checkpoint.Claim;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.stopping.StopRule;
import dev.croupier.internal.stopping.StoppingMonitor;
import dev.croupier.internal.text.Literals;
import dev.croupier.result.EvaluationException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Carries one run's state to and from a {@link CheckpointStore}, and refuses state that is not that run's. */
public final class CheckpointSession {
    /** Keeps nothing, for a run without a checkpoint. */
    public static final CheckpointSession NONE = new CheckpointSession(null, 0, null, null);

    private static final String KEY = "key";
    private static final String WITNESSES = "witnesses";

    /** The most of a stored text that a message quotes. */
    private static final int MAX_QUOTED = 2000;

    private final CheckpointStore checkpoint;
    private final long seed;
    private final String description;
    private final byte[] key;
    private long lastSaved = System.nanoTime();
    private Claim claim;
    private State unsaved;
    private CheckpointException saveFailure;

    /** For a problem and method, given in words, and the user's key for their data, or null. */
    public CheckpointSession(CheckpointStore checkpoint, long seed, String description, String key) {
        this.seed = seed;
        this.checkpoint = checkpoint;
        this.description = description;
        this.key = key == null ? null : key.getBytes(StandardCharsets.UTF_8);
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

    boolean isKept() {
        return checkpoint != null;
    }

    /** Keeps other runs out until {@link #close}. */
    void open(CancellationToken run) {
        if (checkpoint != null && claim == null) {
            claim = checkpoint.claim(run);
        }
    }

    /** Saves the latest state, and lets other runs in. */
    void close() {
        if (claim != null) {
            try {
                save();
            } finally {
                claim.release();
                claim = null;
            }
        }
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

    /** Saves the latest state, unless that has been done. A failure is logged, and the next save tries again. */
    void save() {
        if (unsaved == null) {
            return;
        }
        try {
            checkpoint.save(encode(unsaved));
            unsaved = null;
            saveFailure = null;
        } catch (IOException | RuntimeException | OutOfMemoryError cause) {
            boolean known = saveFailure != null;
            saveFailure = checkpoint.saveFailed(cause);
            if (!known) {
                System.getLogger("dev.croupier").log(System.Logger.Level.WARNING, saveFailure.getMessage());
            }
        }
        lastSaved = System.nanoTime();
    }

    /** Why this run's latest save failed; null if it did not. */
    CheckpointException saveFailure() {
        return saveFailure;
    }

    private byte[] encode(State state) {
        Writer witnesses = new Writer();
        state.totals().witnesses().writeLater(witnesses);
        state.decisions().put(WITNESSES, witnesses.toBytes());
        if (key != null) {
            state.decisions().put(KEY, key);
        }
        Writer out = new Writer().whole(seed).text(description);
        state.decisions().write(out);
        state.monitor().write(out);
        out.flag(state.unjudged());
        state.totals().write(out);
        return out.toBytes();
    }

    /** The stored state, with the plan that {@code replan} makes of its decisions; null if there is none. */
    State load(Layout layout, StopRule stop, Function<WarmUpDecisions, Plan> replan, OrderedExecutor executor) {
        if (checkpoint == null) {
            return null;
        }
        try {
            State state = decode(checkpoint.load(), layout, stop, replan);
            if (state != null) {
                state.totals().check(layout.roles(stop), state.decisions(), seed);
                replay(state.totals(), executor);
            }
            return state;
        } catch (BufferUnderflowException
                | ArithmeticException
                | IndexOutOfBoundsException
                | NegativeArraySizeException
                | IllegalArgumentException
                | NoSuchElementException
                | StackOverflowError malformed) {
            throw checkpoint.refusal("is damaged: its contents do not follow the format", malformed);
        } catch (OutOfMemoryError exhausted) {
            throw checkpoint.tooLarge(exhausted);
        }
    }

    private State decode(
            CheckpointStore.Stored stored, Layout layout, StopRule stop, Function<WarmUpDecisions, Plan> replan) {
        if (stored == null) {
            return null;
        }
        Reader in = new Reader(stored.body());
        long itsSeed = in.whole();
        String itsDescription = in.text();
        if (!Literals.areSame(itsDescription, description)) {
            throw checkpoint.refusal(
                    "is from another problem: " + abridged(itsDescription) + ", not " + description, null);
        }
        if (itsSeed != seed) {
            throw checkpoint.refusal("is from another seed: " + itsSeed + ", not " + seed, null);
        }
        WarmUpDecisions decisions = WarmUpDecisions.read(in);
        if (!Arrays.equals(decisions.get(KEY), key)) {
            throw checkpoint.refusal(
                    "is from other data: its key is " + quoted(decisions.get(KEY)) + ", not " + quoted(key), null);
        }
        StoppingMonitor monitor = StoppingMonitor.read(in, stop);
        boolean unjudged = in.flag();
        RunTotals totals = RunTotals.read(in, stored.version(), layout, replan.apply(decisions));
        Reader.require(in.isAtEnd(), "the end");
        if (decisions.get(WITNESSES) != null) {
            totals.witnesses().restoreLater(new Reader(decisions.get(WITNESSES)));
        }
        return new State(totals, decisions, monitor, unjudged);
    }

    private static String quoted(byte[] key) {
        return key == null ? "none" : '"' + abridged(new String(key, StandardCharsets.UTF_8)) + '"';
    }

    private static String abridged(String text) {
        return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    }

    /** Functions cannot be compared, but what they return can. The same objects too may hold other data by now. */
    private void replay(RunTotals totals, OrderedExecutor executor) {
        String why = "is from another problem: the functions or data give other values now";
        try {
            if (!totals.replaysAlike(seed, executor)) {
                throw checkpoint.refusal(why, null);
            }
        } catch (EvaluationException failure) {
            // What the user's code throws at a proper point may pass, and says nothing against the checkpoint.
            boolean users = failure.getCause() != null
                    && Arrays.stream(failure.getPoint()).allMatch(Double::isFinite);
            throw users ? failure : checkpoint.refusal(why, failure);
        }
    }
}
