package dev.croupier.engine;

import dev.croupier.kernel.Check;
import dev.croupier.kernel.Internal;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * One run, from warm-up to stop, a checkpoint at a time. Work happens only inside {@link #next} and {@link #finish},
 * and never goes past the checkpoint, so a run that is left alone holds no thread and wastes no evaluation.
 */
@Internal
public final class Run {
    private final Layout layout;
    private final WarmUp.Planner planner;
    private final long seed;
    private final Stop stop;
    private final Signal signal;
    private final Crew crew;
    private final Keeper keeper;
    private Referee referee;

    private Notes notes = new Notes();
    private Ledger ledger;
    private long warmUpEvaluations;
    private boolean advancing;
    private boolean finished;

    /** A run that has done no work yet. Its clock starts now. */
    public Run(Layout layout, WarmUp.Planner planner, long seed, Stop stop, Workers workers, Keeper keeper) {
        check(layout, stop);
        this.layout = layout;
        this.planner = planner;
        this.seed = seed;
        this.stop = stop;
        this.signal = new Signal(stop.deadline());
        this.crew = Check.notNull("workers", workers).hire(signal);
        this.referee = new Referee(stop);
        this.keeper = keeper;
    }

    /** Refuses a rule that names a quantity which the problem does not have. */
    public static void check(Layout layout, Stop stop) {
        Check.notNull("until", stop)
                .checkNames(layout.quantities().stream().map(Quantity::name).toList());
    }

    public boolean isFinished() {
        return finished;
    }

    /** Makes the work in hand, on whatever thread, end with a {@link CancellationException}. */
    public void cancel() {
        signal.cancel();
        release();
    }

    /** For a run that may be left here: saves it, and lets the workers give back what they hold. It can still go on. */
    public synchronized void release() {
        crew.release();
        if (!advancing) {
            keeper.save();
        }
    }

    /** Runs to the next checkpoint. */
    public Summary next() {
        return advance(true);
    }

    /** Runs to the end. The result is that of the last {@link #next}, without the cost of the ones before. */
    public Summary finish() {
        return advance(false);
    }

    private Summary advance(boolean watched) {
        setAdvancing(true);
        signal.driveFrom(Thread.currentThread());
        boolean goesOn = false;
        try {
            while (true) {
                draw(watched);
                if (watched || referee.isWorthJudging(standing(false))) {
                    Summary summary = referee.judge(
                            standing(true), !ledger.plan().warnings().isEmpty());
                    finished = summary.getStopReason() != StopReason.RUNNING;
                    if (watched || finished) {
                        goesOn = !finished;
                        return summary;
                    }
                }
            }
        } finally {
            signal.driveFrom(null);
            setAdvancing(false);
            if (!goesOn) {
                release();
            }
        }
    }

    private synchronized void setAdvancing(boolean now) {
        advancing = now;
    }

    /** Picks up a stored run, or warms up a new one. Returns whether there is a checkpoint to judge before drawing. */
    private boolean begin() {
        Keeper.State stored =
                keeper.load(layout, stop, noted -> planner.plan(new WarmUp(seed, stop, crew, signal, noted)), crew);
        if (stored != null) {
            ledger = stored.ledger();
            notes = stored.notes();
            referee = stored.referee();
            return stored.unjudged();
        }
        WarmUp warmUp = new WarmUp(seed, stop, crew, signal, notes);
        try {
            ledger = new Ledger(layout, planner.plan(warmUp), warmUp.spent());
        } finally {
            warmUpEvaluations = warmUp.spent();
        }
        keeper.keep(state(false));
        keeper.save();
        return false;
    }

    private Keeper.State state(boolean unjudged) {
        return new Keeper.State(ledger, notes, referee.copy(), unjudged);
    }

    private void draw(boolean watched) {
        try {
            signal.check();
            if (ledger == null && begin()) {
                return;
            }
            long draws = ledger.draws();
            // With nobody to report to and nothing to judge, long stretches keep more workers busy.
            long checkpoint = !watched && stop.isFixedBudget()
                    ? Math.max(256, Long.highestOneBit(draws) << 4)
                    : Schedule.checkpointAfter(draws);
            long mark = referee.markAfter(reach());
            if (reach() < stop.budget()) {
                long to = Math.min(checkpoint, ledger.drawsWithin(mark));
                ledger.drawUpTo(to, seed, crew, () -> keeper.keep(state(ledger.draws() == to)));
            }
        } catch (Signal.Abandoned abandoned) {
            throwIfCancelled();
            if (ledger == null) {
                ledger = new Ledger(layout, Plan.NONE, warmUpEvaluations);
            }
        } catch (EvaluationException failure) {
            if (failure.getCause() instanceof InterruptedException) {
                // The user's function has taken the interrupt that was meant for the run.
                Thread.currentThread().interrupt();
            }
            throwIfCancelled();
            throw failure.after(ledger == null || ledger.draws() == 0 ? null : ledger.summarise(true));
        }
    }

    private void throwIfCancelled() {
        if (signal.isCancelled()) {
            throw new CancellationException("the run was cancelled, or its thread interrupted");
        }
    }

    /** The evaluations made, with any that a budget would leave over because they are too few for another draw. */
    private long reach() {
        return ledger.evaluations() + ledger.plan().cost() - 1;
    }

    private Standing standing(boolean thorough) {
        Summary summary = ledger.summarise(thorough);
        List<Estimate> judged = layout.quantities().stream()
                .filter(Quantity::judged)
                .map(quantity -> summary.get(quantity.name()))
                .toList();
        return new Standing(reach(), signal.elapsedNanos(), summary, judged, Standing.Leniency.RELIABLE);
    }
}
