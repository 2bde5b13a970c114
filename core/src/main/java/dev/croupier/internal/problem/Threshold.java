package dev.croupier.internal.problem;

import java.io.Serializable;

/** The event {@code above < score < below}, whose indicator and score are columns of a batch. */
public record Threshold(String name, int column, int scoreColumn, double above, double below) implements Serializable {
    /** Whether a score is the least step inside a limit, which is what a solver's counted failure is given. */
    public boolean isCountedFailure(double score) {
        return Double.isFinite(below) ? score == Math.nextDown(below) : score == Math.nextUp(above);
    }

    /** How far a score is from the event; negative inside it. */
    public double distance(double score) {
        return Math.max(above - score, score - below);
    }
}
