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
    private final Referee referee;
    private Ledger ledger;
    private boolean finished;

    /** A run that has done no work yet. Its clock starts now. */
    public Run(Layout layout, WarmUp.Planner planner, long seed, Stop stop, Workers workers) {
        check(layout, stop);
        this.layout = layout;
        this.planner = planner;
        this.seed = seed;
        this.stop = stop;
        this.signal = new Signal(stop.deadline());
        this.crew = Check.notNull("workers", workers).hire(signal);
        this.referee = new Referee(stop);
    }

    /** Refuses a rule that names a quantity which the problem does not have. */
    public static void check(Layout layout, Stop stop) {
        List<String> names = layout.quantities().stream().map(Quantity::name).toList();
        for (String name : Check.notNull("until", stop).names()) {
            Check.that(names.contains(name), "the name in on(name)", "be one of " + names, '"' + name + '"');
        }
    }

    public boolean isFinished() {
        return finished;
    }

    /** Makes the work in hand, on whatever thread, end with a {@link CancellationException}. */
    public void cancel() {
        signal.cancel();
        release();
    }

    /** Lets the workers give back what they hold for a run that may be left here. It can still go on. */
    public void release() {
        crew.release();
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
            if (!goesOn) {
                crew.release();
            }
        }
    }

    private void draw(boolean watched) {
        WarmUp warmUp = new WarmUp(seed, stop, crew, signal);
        try {
            signal.check();
            if (ledger == null) {
                ledger = new Ledger(layout, planner.plan(warmUp), warmUp.spent());
            }
            long draws = ledger.draws();
            // With nobody to report to and nothing to judge, long stretches keep more workers busy.
            long checkpoint = !watched && stop.isFixedBudget()
                    ? Math.max(256, Long.highestOneBit(draws) << 4)
                    : Schedule.checkpointAfter(draws);
            long mark = referee.markAfter(reach());
            if (reach() < stop.budget()) {
                ledger.drawUpTo(Math.min(checkpoint, ledger.drawsWithin(mark)), seed, crew);
            }
        } catch (Signal.Abandoned abandoned) {
            throwIfCancelled();
            if (ledger == null) {
                ledger = new Ledger(layout, Plan.of(null, "a warm-up that ran out of time", false), warmUp.spent());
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
