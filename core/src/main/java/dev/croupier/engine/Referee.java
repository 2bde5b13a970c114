package dev.croupier.engine;

import dev.croupier.engine.Standing.Leniency;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.util.List;

/** Applies a stop rule over one run, with the safeguards that keep stopping early from flattering the error. */
final class Referee {
    /** Fewer evaluations say too little about the tails to stop on. */
    private static final long FEWEST = 256;

    /**
     * A diagnostic that is tried at every checkpoint will pass at one by luck; so after failing it must pass for a
     * while.
     */
    private static final long PROBATION = 3;

    private final Stop stop;
    private long trustedFrom;
    private boolean metBefore;

    Referee(Stop stop) {
        this.stop = stop;
    }

    /** The least count of evaluations above {@code evaluations} at which there must be a checkpoint. */
    long markAfter(long evaluations) {
        boolean capped = !stop.isBounded() && evaluations < Stop.DEFAULT_CAP;
        return Math.min(stop.markAfter(evaluations), capped ? Stop.DEFAULT_CAP : Long.MAX_VALUE);
    }

    /** Whether a standing that errs on the hopeful side is worth a closer look. If not, it is taken as judged. */
    boolean isWorthJudging(Standing hopeful) {
        boolean worth = holds(hopeful, Leniency.UNRELIABLE) || isAtCap(hopeful);
        metBefore &= worth;
        return worth;
    }

    /** The standing's summary, marked with the reason if the run ends here. */
    Summary judge(Standing standing, boolean incurable) {
        Summary summary = standing.summary();
        StopReason reason = stop.judge(standing.read(metBefore ? Leniency.RELIABLE : Leniency.NONE));
        long drawn = summary.getEvaluations() - standing.judged().get(0).getWarmUpEvaluations();
        boolean enough = drawn >= FEWEST;
        boolean met = holds(standing, Leniency.RELIABLE);
        if (!met && holds(standing, Leniency.UNRELIABLE)) {
            trustedFrom = PROBATION * drawn;
        }
        metBefore = enough && met && drawn >= trustedFrom;
        if (reason != StopReason.RUNNING) {
            return summary.stopped(reason, estimate -> List.of());
        }
        if (incurable && enough && holds(standing, Leniency.UNRELIABLE)) {
            return summary.stopped(StopReason.UNRELIABLE, estimate -> List.of());
        }
        return isAtCap(standing) && !metBefore
                ? summary.stopped(StopReason.DEFAULT_CAP, estimate -> unmet(standing, estimate))
                : summary;
    }

    private List<Warning> unmet(Standing standing, Estimate estimate) {
        return stop.goals().stream()
                .filter(goal -> goal.unmet(standing).contains(estimate))
                .map(goal -> goal.unmetAtCap(estimate))
                .toList();
    }

    private boolean isAtCap(Standing standing) {
        return !stop.isBounded() && standing.evaluations() >= Stop.DEFAULT_CAP && holds(standing, Leniency.ALL);
    }

    private boolean holds(Standing standing, Leniency leniency) {
        return stop.judge(standing.read(leniency)) != StopReason.RUNNING;
    }

    Referee copy() {
        Referee copy = new Referee(stop);
        copy.metBefore = metBefore;
        copy.trustedFrom = trustedFrom;
        return copy;
    }

    void write(Writer out) {
        out.text(stop.toString()).flag(metBefore).whole(trustedFrom);
    }

    /** The stored referee, now applying {@code stop}. What met another rule does not count towards this one. */
    static Referee read(Reader in, Stop stop) {
        Referee referee = new Referee(stop);
        boolean sameRule = in.text().equals(stop.toString());
        referee.metBefore = in.flag() && sameRule;
        referee.trustedFrom = in.whole();
        return referee;
    }
}
