package dev.croupier.internal.stopping;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.stopping.RunSnapshot.Leniency;
import dev.croupier.internal.text.Literals;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.List;

/** Applies a stop rule over one run, with the safeguards that keep stopping early from flattering the error. */
public final class StoppingMonitor {
    /** Fewer evaluations say too little about the tails to stop on. */
    private static final long FEWEST = 256;

    /**
     * A diagnostic that is tried at every report will pass at one by luck; so after failing it must pass for a
     * while.
     */
    private static final long PROBATION = 3;

    private final StopRule stop;
    private long trustedFrom;
    private boolean metBefore;

    public StoppingMonitor(StopRule stop) {
        this.stop = stop;
    }

    /** The least count of evaluations above {@code evaluations} at which there must be a report. */
    public long markAfter(long evaluations) {
        boolean capped = !stop.isBounded() && evaluations < StopRule.DEFAULT_CAP;
        return Math.min(stop.markAfter(evaluations), capped ? StopRule.DEFAULT_CAP : Long.MAX_VALUE);
    }

    /** Whether a snapshot that errs on the hopeful side is worth a closer look. If not, it is taken as judged. */
    public boolean mayStop(RunSnapshot hopeful) {
        boolean worth = holds(hopeful, Leniency.UNRELIABLE) || isAtCap(hopeful);
        metBefore &= worth;
        return worth;
    }

    /** The snapshot's summary, marked with the reason if the run ends here. */
    public Summary judge(RunSnapshot snapshot, boolean incurable) {
        Summary summary = snapshot.summary();
        StopReason reason = stop.judge(snapshot.read(metBefore ? Leniency.RELIABLE : Leniency.NONE));
        long drawn = summary.getEvaluations() - snapshot.judged().get(0).getWarmUpEvaluations();
        boolean enough = drawn >= FEWEST;
        boolean met = holds(snapshot, Leniency.RELIABLE);
        if (!met && holds(snapshot, Leniency.UNRELIABLE)) {
            trustedFrom = PROBATION * drawn;
        }
        metBefore = enough && met && drawn >= trustedFrom;
        if (reason != StopReason.RUNNING) {
            return summary.stopped(reason, estimate -> List.of());
        }
        if (incurable && enough && holds(snapshot, Leniency.UNRELIABLE)) {
            return summary.stopped(StopReason.UNRELIABLE, estimate -> List.of());
        }
        return isAtCap(snapshot) && !metBefore
                ? summary.stopped(StopReason.DEFAULT_CAP, estimate -> unmet(snapshot, estimate))
                : summary;
    }

    private List<Warning> unmet(RunSnapshot snapshot, Estimate estimate) {
        return stop.goals().stream()
                .filter(goal -> goal.unmet(snapshot).contains(estimate))
                .map(goal -> goal.unmetAtCap(estimate))
                .toList();
    }

    private boolean isAtCap(RunSnapshot snapshot) {
        return !stop.isBounded() && snapshot.evaluations() >= StopRule.DEFAULT_CAP && holds(snapshot, Leniency.ALL);
    }

    private boolean holds(RunSnapshot snapshot, Leniency leniency) {
        return stop.judge(snapshot.read(leniency)) != StopReason.RUNNING;
    }

    public StoppingMonitor copy() {
        StoppingMonitor copy = new StoppingMonitor(stop);
        copy.metBefore = metBefore;
        copy.trustedFrom = trustedFrom;
        return copy;
    }

    public void write(Writer out) {
        out.text(stop.toString()).flag(metBefore).whole(trustedFrom);
    }

    /** The stored monitor, now applying {@code stop}. What met another rule does not count towards this one. */
    public static StoppingMonitor read(Reader in, StopRule stop) {
        StoppingMonitor monitor = new StoppingMonitor(stop);
        boolean sameRule = Literals.areSame(in.text(), stop.toString());
        monitor.metBefore = in.flag() && sameRule;
        monitor.trustedFrom = in.whole();
        return monitor;
    }
}
