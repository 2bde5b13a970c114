package dev.croupier.engine;

import dev.croupier.kernel.Internal;
import dev.croupier.result.Assessor;
import dev.croupier.result.Finding;
import java.io.Serializable;

/**
 * Something that a run reports.
 *
 * @param column its column of a batch; the two masses have none
 * @param judged whether a tolerance that names no quantity applies to it
 */
@Internal
public record Quantity(String name, Kind kind, int column, boolean judged) implements Serializable {
    /** How it is worked out from the sums. */
    @Internal
    public enum Kind {
        MEAN,
        INTEGRAL,
        PROBABILITY,
        MASS,
        LOG_MASS
    }

    Finding find(Assessor assessor) {
        return switch (kind) {
            case MEAN -> assessor.mean(column);
            case INTEGRAL -> assessor.integral(column);
            case PROBABILITY -> assessor.probability(column);
            case MASS -> assessor.mass();
            case LOG_MASS -> assessor.logMass();
        };
    }
}
