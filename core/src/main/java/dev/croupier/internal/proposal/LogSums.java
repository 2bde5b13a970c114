package dev.croupier.internal.proposal;

import dev.croupier.internal.kernel.Columns;

/** Log-sum-exp down the rows of a mixture's terms. */
public final class LogSums {
    private LogSums() {}

    /** Writes log Σₖ exp(terms[k][i]), kept finite so that a point which no term reaches can still be weighed. */
    public static void of(double[][] terms, double[] logSum, double[] scratch, int n) {
        Columns.logSumExp(terms, logSum, scratch, n);
        Columns.clamp(logSum, -Double.MAX_VALUE, Double.MAX_VALUE, n);
    }

    /** Replaces each row's log terms by their shares of the row's sum, and writes the log of that sum. */
    public static void softmax(double[][] terms, double[] logSum, double[] scratch, int n) {
        of(terms, logSum, scratch, n);
        for (int i = 0; i < n; i++) {
            scratch[i] = -Math.max(0, scratch[i]);
        }
        Columns.exp(scratch, 0, scratch, n);
        for (double[] term : terms) {
            Columns.multiply(term, scratch, term, n);
        }
    }
}
