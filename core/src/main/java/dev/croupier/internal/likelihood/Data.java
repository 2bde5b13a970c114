package dev.croupier.internal.likelihood;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.special.CountMasses;

/**
 * One worker's copy of some observations, with the functions of each that a hand-written likelihood would take once.
 * A constant is NaN if the rest of its formula would cancel it too coarsely. No result depends on earlier calls.
 */
public final class Data {
    /** A formula's other terms cancel one of this size to about 10⁻¹¹. */
    private static final double MAX_CONSTANT = 1e5;

    private final double[] values;

    /** Null for measurements. */
    private final long[] counts;

    /** The log of each measurement, or of each count's factorial. */
    private final double[] logs;

    /** For measurements. */
    private double[] logComplements;

    /** For counts: the log of the binomial coefficient that each was last asked for, and its upper index. */
    private double[] logCoefficients;

    private double[] upperIndices;

    Data(double[] values) {
        this.values = values;
        counts = null;
        logs = new double[values.length];
        logComplements = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            logs[i] = Scalars.log(values[i]);
            logComplements[i] = values[i] > 0 && values[i] < 1 ? Numerics.log1p(-values[i]) : Double.NaN;
        }
    }

    Data(long[] counts) {
        this.counts = counts;
        values = new double[counts.length];
        logs = new double[counts.length];
        logCoefficients = new double[counts.length];
        upperIndices = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            values[i] = counts[i] < 0 ? Double.NaN : (double) counts[i];
            logs[i] = counts[i] < 0 ? Double.NaN : moderate(CountMasses.logFactorial(counts[i]));
            upperIndices[i] = Double.NaN;
        }
    }

    int size() {
        return values.length;
    }

    boolean areCounts() {
        return counts != null;
    }

    /** Datum i; NaN for a negative count. */
    public double value(int i) {
        return values[i];
    }

    public long count(int i) {
        return counts[i];
    }

    /** log x, for measurement i. */
    public double logValue(int i) {
        return logs[i];
    }

    /** log(1 − x), for measurement i, if it lies in (0, 1). */
    public double logComplementOfValue(int i) {
        return logComplements[i];
    }

    /** log C(trials, k), for count i. */
    public double logChoose(long trials, int i) {
        if (upperIndices[i] != (double) trials) {
            upperIndices[i] = (double) trials;
            logCoefficients[i] = moderate(CountMasses.logChoose(trials, counts[i]));
        }
        return logCoefficients[i];
    }

    /** log |C(−r, k)| = log(Γ(k + r) / (Γ(r) k!)), for count i. */
    public double logNegativeChoose(double r, int i, Parameters parameters) {
        if (upperIndices[i] != -r) {
            upperIndices[i] = -r;
            logCoefficients[i] = moderate(CountMasses.logNegativeChoose(r, parameters.logGamma(r), counts[i]));
        }
        return logCoefficients[i];
    }

    /** log k!, for count i. */
    public double logFactorial(int i) {
        return logs[i];
    }

    private static double moderate(double log) {
        return Math.abs(log) < MAX_CONSTANT ? log : Double.NaN;
    }
}
