package dev.croupier.internal.smc;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.result.Warning;
import java.io.Serializable;
import java.util.List;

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
    private boolean contradicts(double log, double itsError) {
        return logValue - log > TOO_FAR * Math.sqrt(variance + itsError * itsError) + SLACK;
    }

    /** A warning if any of them contradicts a later estimate. */
    static List<Warning> check(List<FirstEstimate> earlier, double log, double itsError) {
        return earlier.stream().anyMatch(each -> each.contradicts(log, itsError))
                ? List.of(new Warning(
                        Warning.Kind.POOR_WARM_UP,
                        "the warm-up found more mass by another route than the run has",
                        "Start again with a larger budget of evaluations"))
                : List.of();
    }

    void write(Writer out) {
        out.real(logValue).real(variance);
    }

    static FirstEstimate read(Reader in) {
        return new FirstEstimate(in.real(), in.real());
    }
}
