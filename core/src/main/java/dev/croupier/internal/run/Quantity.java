package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.statistics.TailMeasure;
import java.io.Serializable;

/**
 * Something that a run reports.
 *
 * @param column its column of a batch; the two masses have none
 * @param judged whether a tolerance that names no quantity applies to it
 * @param tail null unless it is a quantile or a shortfall of its column
 */
public record Quantity(String name, Kind kind, int column, boolean judged, TailMeasure tail) implements Serializable {
    public Quantity(String name, Kind kind, int column, boolean judged) {
        this(name, kind, column, judged, null);
    }

    /** How it is worked out from the sums. */
    public enum Kind {
        MEAN,
        INTEGRAL,
        PROBABILITY,
        MASS,
        LOG_MASS,
        TAIL
    }

    RawEstimate find(ErrorAnalysis analysis) {
        return switch (kind) {
            case MEAN -> analysis.mean(column);
            case INTEGRAL -> analysis.integral(column);
            case PROBABILITY -> analysis.probability(column);
            case MASS -> analysis.mass();
            case LOG_MASS -> analysis.logMass();
            case TAIL -> throw new IllegalStateException("a quantile or a shortfall has sums of its own");
        };
    }

    /** Whether losing a small share of the mass changes it by at most about that share. */
    public boolean hasUnitScale() {
        return kind == Kind.PROBABILITY || kind == Kind.LOG_MASS;
    }

    /** The mean whose error a quantile or a shortfall has: the tail's probability, or the mean excess. */
    public Quantity asMean() {
        return new Quantity(name, tail.shortfall() ? Kind.MEAN : Kind.PROBABILITY, column, judged, tail);
    }
}
