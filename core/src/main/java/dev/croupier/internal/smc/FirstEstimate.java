package dev.croupier.internal.smc;

import java.io.Serializable;

/** The log of a mass or a probability as a warm-up found it by another route, and the variance of that log. */
public record FirstEstimate(double logValue, double variance) implements Serializable {
    public static final FirstEstimate NONE = new FirstEstimate(Double.NEGATIVE_INFINITY, 0);

    /** In standard deviations of the difference. */
    private static final double TOO_FAR = 4;

    /** Allows for the bias of an estimate whose temperatures and moves were learned from its own draws. */
    private static final double SLACK = 0.2;

    /**
     * Whether a later estimate is so much lower that it must have missed some mass. The reverse says little: estimates
     * of a positive integral fall short far more often than they overshoot.
     */
    boolean contradicts(double log, double itsError) {
        return logValue - log > TOO_FAR * Math.sqrt(variance + itsError * itsError) + SLACK;
    }
}
