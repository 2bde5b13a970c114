package dev.croupier.internal.stopping;

import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.List;

/**
 * A run at a report, as a stop rule sees it.
 *
 * @param evaluations those made, and any left over that are too few for another draw
 * @param judged the estimates to which a goal that names none applies
 */
public record RunSnapshot(long evaluations, long nanos, Summary summary, List<Estimate> judged, Leniency leniency) {
    /** How goals are read. */
    public enum Leniency {
        /** No tolerance counts as met: it has not been confirmed. */
        NONE,
        /** A reliable estimate may meet a tolerance. */
        RELIABLE,
        /** Any estimate may. */
        UNRELIABLE,
        /** Every goal counts as met. */
        ALL
    }

    RunSnapshot read(Leniency other) {
        return new RunSnapshot(evaluations, nanos, summary, judged, other);
    }
}
