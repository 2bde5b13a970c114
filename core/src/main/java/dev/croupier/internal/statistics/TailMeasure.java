package dev.croupier.internal.statistics;

import dev.croupier.internal.Check;
import java.io.Serializable;

/**
 * A quantile, the least x with P(X ≤ x) ≥ p; or the expected shortfall, the mean of the quantiles from p to 1. Both are
 * worked out in the upper tail of y = {@link #sign}·x, so that a small probability is never a difference from 1.
 */
public record TailMeasure(double p, boolean shortfall) implements Serializable {
    public TailMeasure {
        Check.openProbability("p", p);
    }

    /** −1 for a quantile of the lower tail. */
    public int sign() {
        return shortfall || p >= 0.5 ? 1 : -1;
    }

    /** The probability beyond the quantile. */
    public double share() {
        return sign() > 0 ? 1 - p : p;
    }

    @Override
    public String toString() {
        return p + (shortfall ? " shortfall" : " quantile");
    }
}
