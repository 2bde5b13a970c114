package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.nio.BufferUnderflowException;
import java.util.function.Function;

/** Carries one run's state to and from a {@link Checkpoint}, and refuses state that is not that run's. */
@Internal
public final class Keeper {
    /** Keeps nothing, for a run without a checkpoint. */
    public static final Keeper NONE = new Keeper(null, 0, null, null);

    private final Checkpoint checkpoint;
    private final long seed;
    private final Object problem;
    private final String description;
    private long lastSaved = System.nanoTime();
    private State unsaved;

    /** For a problem and method, given as an object that stands for them in this JVM, and in words for any other. */
    public Keeper(Checkpoint checkpoint, long seed, Object problem, String description) {
        this.seed = seed;
        this.checkpoint = checkpoint;
        this.problem = problem;
        this.description = description;
    }

    /**
     * Where a run had got to.
     *
     * @param unjudged whether it stood at a checkpoint, with the referee as it was before judging that
     */
    record State(Ledger ledger, Notes notes, Referee referee, boolean unjudged) {}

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
        state.notes().write(out);
        state.referee().write(out);
        out.flag(state.unjudged());
        state.ledger().write(out);
        checkpoint.save(out.toBytes(), problem);
        lastSaved = System.nanoTime();
    }

    /** The stored state, with the plan that {@code replan} makes of its notes; null if there is none. */
    State load(Layout layout, Stop stop, Function<Notes, Plan> replan, Crew crew) {
        byte[] body = checkpoint == null ? null : checkpoint.load();
        if (body == null) {
            return null;
        }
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
            Notes notes = Notes.read(in);
            Referee referee = Referee.read(in, stop);
            boolean unjudged = in.flag();
            state = new State(Ledger.read(in, layout, replan.apply(notes)), notes, referee, unjudged);
        } catch (BufferUnderflowException | ArithmeticException | IndexOutOfBoundsException malformed) {
            throw checkpoint.refusal("is damaged: its contents do not follow the format", malformed);
        }
        // Functions cannot be compared, but what they return can.
        if (!checkpoint.isOwnedBy(problem, body) && !state.ledger().beginsAgainAlike(seed, crew)) {
            throw checkpoint.refusal("is from another problem: the functions or data give other values now", null);
        }
        return state;
    }
}
