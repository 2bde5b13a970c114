package dev.croupier.engine;

import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.List;

/**
 * A run at a checkpoint, as a stop rule sees it.
 *
 * @param evaluations those made, and any left over that are too few for another draw
 * @param judged the estimates to which a goal that names none applies
 */
record Standing(long evaluations, long nanos, Summary summary, List<Estimate> judged, Leniency leniency) {
    /** How goals are read. */
    enum Leniency {
        /** No tolerance counts as met: it has not been confirmed. */
        NONE,
        /** A reliable estimate may meet a tolerance. */
        RELIABLE,
        /** Any estimate may. */
        UNRELIABLE,
        /** Every goal counts as met. */
        ALL
    }

    Standing read(Leniency other) {
        return new Standing(evaluations, nanos, summary, judged, other);
    }
}
