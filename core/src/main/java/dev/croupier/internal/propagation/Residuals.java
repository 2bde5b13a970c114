package dev.croupier.internal.propagation;

import java.util.Arrays;

/**
 * An estimate's error, to first order, as a sum of independent terms: for the ratio m = Σy/Σv, batch b's term is
 * (y_b − m·v_b)/Σv. The terms of a linear combination are that combination of the terms, which is how the method of
 * batch means gives every covariance without keeping a matrix.
 *
 * @param reached how many of the batches hold a draw
 * @param samplingError the part of the estimate's standard error that these terms account for
 * @param oneDraw the most by which one draw like those seen could move the estimate
 */
public record Residuals(Batching batching, double[] terms, int reached, double samplingError, double oneDraw) {
    /** Those of {@code factor} times the estimate; null if they do not fit in doubles. */
    public Residuals times(double factor) {
        double[] scaled = Arrays.stream(terms).map(term -> term * factor).toArray();
        double size = Math.abs(factor);
        return Arrays.stream(scaled).allMatch(Double::isFinite) && Double.isFinite(oneDraw * size)
                ? new Residuals(batching, scaled, reached, samplingError * size, oneDraw * size)
                : null;
    }

    /**
     * Those of a figure that moves with the weighted mean of {@code influence} over the kept draws, scaled to its
     * standard error; null if they cannot be had.
     */
    public static Residuals ofKept(Batching batching, double[] influence, double[] weights, double standardError) {
        if (batching.batchOfKept() == null) {
            return null;
        }
        double mean = 0;
        for (int i = 0; i < weights.length; i++) {
            mean += weights[i] * influence[i];
        }
        double[] terms = new double[batching.count()];
        int reached = 0;
        double oneDraw = 0;
        for (int i = 0; i < weights.length; i++) {
            int batch = batching.batchOfKept().applyAsInt(i);
            terms[batch] += weights[i] * (influence[i] - mean);
            oneDraw = Math.max(oneDraw, Math.abs(weights[i] * (influence[i] - mean)));
            reached = Math.max(reached, batch + 1);
        }
        double error = standardError(terms, reached);
        Residuals found = new Residuals(batching, terms, reached, error, oneDraw).scaledTo(standardError);
        return found != null && Arrays.stream(influence).allMatch(x -> x == 0 || x == 1) ? found.ofCount() : found;
    }

    /**
     * The same for a figure that follows a count, as a quantile does. The count does not show where between two draws
     * the figure lies, so one draw's worth of the error is left unaccounted for, and never cancels.
     */
    public Residuals ofCount() {
        double share = Math.min(1, oneDraw / samplingError);
        return new Residuals(batching, terms, reached, samplingError * Math.sqrt(1 - share * share), oneDraw);
    }

    /** Those of a figure that moves with this mean, and has that standard error, or minus it if it moves against. */
    public Residuals scaledTo(double signedError) {
        return samplingError > 0 && signedError != 0 ? times(signedError / samplingError) : null;
    }

    /** √(B/(B − 1)·Σe²), without overflow or underflow. */
    static double standardError(double[] terms, int reached) {
        double largest = 0;
        for (double term : terms) {
            largest = Math.max(largest, Math.abs(term));
        }
        double squares = 0;
        for (double term : terms) {
            squares += largest == 0 ? 0 : (term / largest) * (term / largest);
        }
        return largest * Math.sqrt(squares * reached / (reached - 1));
    }
}
