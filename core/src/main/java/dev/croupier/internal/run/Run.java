package dev.croupier.internal.run;

import dev.croupier.engine.Workers;
import dev.croupier.internal.Check;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.diagnostics.ReliabilityChecks;
import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.execution.RecordMethodCache;
import dev.croupier.internal.stopping.RunSnapshot;
import dev.croupier.internal.stopping.StopRule;
import dev.croupier.internal.stopping.StoppingMonitor;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * One run, from warm-up to stop, a report at a time. Work happens only inside {@link #next} and {@link #finish},
 * and never goes past the report, so a run that is left alone holds no thread and wastes no evaluation.
 */
public final class Run implements AutoCloseable {
    private final Layout layout;
    private final WarmUp.Planner planner;
    private final long seed;
    private final StopRule stop;
    private final CancellationToken cancellation;
    private final OrderedExecutor executor;
    private final CheckpointSession session;
    private StoppingMonitor monitor;

    private WarmUpDecisions decisions = new WarmUpDecisions();
    private RunTotals totals;
    private long warmUpEvaluations;
    private boolean advancing;
    private boolean releaseIsOwed;
    private boolean finished;

    /** A run that has done no work yet. Its clock starts now. */
    public Run(
            Layout layout,
            WarmUp.Planner planner,
            long seed,
            StopRule stop,
            Workers workers,
            CheckpointSession session) {
        check(layout, stop);
        this.layout = layout;
        this.planner = planner;
        this.seed = seed;
        this.stop = stop;
        this.cancellation = new CancellationToken(stop.deadline());
        this.executor = GatheringExecutor.around(
                Check.notNull("workers", workers).openExecutor(cancellation), layout, () -> decisions);
        this.monitor = new StoppingMonitor(stop);
        this.session = session;
    }

    /** Refuses a rule that names a quantity which the problem does not have. */
    public static void check(Layout layout, StopRule stop) {
        stop.checkNames(layout.quantities().stream().map(Quantity::name).toList());
    }

    public boolean isFinished() {
        return finished;
    }

    /** Makes the work in hand, on whatever thread, end with a {@link CancellationException}. */
    public void cancel() {
        cancellation.cancel();
        release();
    }

    /**
     * For a run that may be left here: saves it, unlocks its checkpoint, and lets the workers give back what they hold.
     * If it is at work on another thread, that one does so when it stops.
     */
    public synchronized void release() {
        executor.release();
        releaseIsOwed = advancing;
        if (!advancing) {
            session.close();
            RecordMethodCache.clear();
        }
    }

    @Override
    public void close() {
        release();
    }

    /** Runs to the next report. */
    public Summary next() {
        return advance(true);
    }

    /** Runs to the end. The result is that of the last {@link #next}, without the cost of the ones before. */
    public Summary finish() {
        return advance(false);
    }

    private Summary advance(boolean watched) {
        startAdvancing();
        Summary summary;
        try {
            summary = nextReport(watched);
        } catch (Throwable failure) {
            stopAdvancing(true);
            if (session.saveFailure() != null) {
                failure.addSuppressed(session.saveFailure());
            }
            throw failure;
        }
        stopAdvancing(finished);
        return summary;
    }

    private Summary nextReport(boolean watched) {
        while (true) {
            draw(watched);
            if (watched || monitor.mayStop(snapshot(false))) {
                RunSnapshot snapshot = snapshot(true);
                Summary summary = monitor.judge(snapshot, isIncurable(snapshot.summary()));
                finished = summary.getStopReason() != StopReason.RUNNING;
                if (watched || finished) {
                    return summary;
                }
            }
        }
    }

    private boolean isIncurable(Summary summary) {
        return !totals.plan().warnings().isEmpty()
                || summary.getWarnings().stream().anyMatch(ReliabilityChecks::isIncurable);
    }

    private synchronized void startAdvancing() {
        advancing = true;
        cancellation.driveFrom(Thread.currentThread());
    }

    private synchronized void stopAdvancing(boolean ended) {
        advancing = false;
        cancellation.driveFrom(null);
        if (ended || releaseIsOwed) {
            release();
        }
    }

    /** Picks up a stored run, or warms up a new one. Returns whether there is a report to judge before drawing. */
    private boolean begin() {
        CheckpointSession.State stored = session.load(
                layout,
                stop,
                noted -> planner.plan(new WarmUp(seed, stop, executor, cancellation, noted, true)),
                executor);
        if (stored != null) {
            totals = stored.totals();
            decisions = stored.decisions();
            monitor = stored.monitor();
            return stored.unjudged();
        }
        WarmUp warmUp = new WarmUp(seed, stop, executor, cancellation, decisions, false);
        try {
            totals = new RunTotals(layout, planner.plan(warmUp), warmUp.spent());
        } finally {
            warmUpEvaluations = warmUp.spent();
        }
        if (session.isKept()) {
            totals.keepWitnesses();
        }
        session.keep(state(false));
        session.save();
        return false;
    }

    private CheckpointSession.State state(boolean unjudged) {
        return new CheckpointSession.State(totals, decisions, monitor.copy(), unjudged);
    }

    private void draw(boolean watched) {
        try {
            cancellation.check();
            session.open(cancellation);
            if (totals == null && begin()) {
                return;
            }
            long draws = totals.draws();
            // With nobody to report to and nothing to judge, long stretches keep more workers busy.
            long report = !watched && stop.isFixedBudget()
                    ? Math.max(256, Long.highestOneBit(draws) << 4)
                    : Schedule.reportAfter(draws);
            long mark = monitor.markAfter(reach());
            if (reach() < stop.budget()) {
                long to = Math.min(report, totals.drawsWithin(mark));
                totals.drawUpTo(to, seed, executor, () -> session.keep(state(totals.draws() == to)));
            }
        } catch (CancellationToken.Abandoned abandoned) {
            throwIfCancelled();
            if (totals == null) {
                totals = new RunTotals(layout, Plan.NONE, warmUpEvaluations);
            }
        } catch (EvaluationException failure) {
            if (failure.getCause() instanceof InterruptedException) {
                // The user's function has taken the interrupt that was meant for the run.
                Thread.currentThread().interrupt();
            }
            throwIfCancelled();
            throw failure.after(totals == null || totals.draws() == 0 ? null : summarise(true));
        }
    }

    private void throwIfCancelled() {
        if (cancellation.isCancelled()) {
            throw new CancellationException("the run was cancelled, or its thread interrupted");
        }
    }

    /** The evaluations made, with any that a budget would leave over because they are too few for another draw. */
    private long reach() {
        return totals.evaluations() + totals.plan().cost() - 1;
    }

    private Summary summarise(boolean thorough) {
        return totals.summarise(thorough, layout.roles(stop), WarmUpLog.keptIn(decisions), seed);
    }

    private RunSnapshot snapshot(boolean thorough) {
        Summary summary = summarise(thorough);
        List<Estimate> judged = layout.quantities().stream()
                .filter(Quantity::judged)
                .map(quantity -> summary.get(quantity.name()))
                .toList();
        return new RunSnapshot(reach(), cancellation.elapsedNanos(), summary, judged, RunSnapshot.Leniency.RELIABLE);
    }
}
