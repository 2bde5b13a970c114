package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import java.io.Serializable;

/**
 * Something that a run reports.
 *
 * @param column its column of a batch; the two masses have none
 * @param judged whether a tolerance that names no quantity applies to it
 */
public record Quantity(String name, Kind kind, int column, boolean judged) implements Serializable {
    /** How it is worked out from the sums. */
    public enum Kind {
        MEAN,
        INTEGRAL,
        PROBABILITY,
        MASS,
        LOG_MASS
    }

    RawEstimate find(ErrorAnalysis analysis) {
        return switch (kind) {
            case MEAN -> analysis.mean(column);
            case INTEGRAL -> analysis.integral(column);
            case PROBABILITY -> analysis.probability(column);
            case MASS -> analysis.mass();
            case LOG_MASS -> analysis.logMass();
        };
    }

    /** Whether losing a small share of the mass changes it by at most about that share. */
    public boolean hasUnitScale() {
        return kind == Kind.PROBABILITY || kind == Kind.LOG_MASS;
    }
}
