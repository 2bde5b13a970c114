package dev.croupier.internal.problem;

import java.io.Serializable;

/** The event {@code above < score < below}, whose indicator and score are columns of a batch. */
public record Threshold(String name, int column, int scoreColumn, double above, double below) implements Serializable {
    /** An arbitrary count, since a root finder can land on the few doubles next to a limit. */
    private static final int FAILURE_ULPS = 1_234_567;

    /** The score of a solver's counted failure. A vast one would spoil the surfaces that lead to the event. */
    static double scoreOfFailure(double above, double below) {
        double score = Double.isFinite(below)
                ? below - FAILURE_ULPS * Math.ulp(below)
                : above + FAILURE_ULPS * Math.ulp(above);
        return score > above && score < below ? score : above / 2 + below / 2;
    }

    public boolean isCountedFailure(double score) {
        return score == scoreOfFailure(above, below);
    }

    /** How far a score is from the event; negative inside it. */
    public double distance(double score) {
        return Math.max(above - score, score - below);
    }
}
