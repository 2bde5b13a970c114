package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A column's worth of draws on their way to the accumulator: a log weight for each, and each quantity's value. */
public final class Batch {
    private final double[] logWeights;
    private final double[][] values;
    private final RandomStream random = RandomStream.of(0);
    private final List<Fault> faults = new ArrayList<>();
    private FaultTally tally = FaultTally.NONE;
    private boolean lenient;
    private boolean rowStreams;
    private long rowKey;
    private final List<double[][]> substitutes = new ArrayList<>();
    private double[][] original;
    private boolean altered;
    private long start;
    private int size;
    private boolean weighted;
    private boolean knownFinite;
    private double logFactor;

    public Batch(int columns, int capacity) {
        logWeights = new double[capacity];
        values = new double[columns][capacity];
    }

    /** Begins {@code n} draws of weight 1, the first of which is number {@code first} of the run. */
    public void begin(long first, int n) {
        start = first;
        size = n;
        weighted = false;
        knownFinite = true;
        altered = false;
        lenient = false;
        faults.clear();
        tally = FaultTally.NONE;
        substitutes.clear();
        logFactor = 0;
    }

    public long start() {
        return start;
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return logWeights.length;
    }

    /** The stream of the block that these draws belong to. */
    public RandomStream random() {
        return random;
    }

    /** From now on, what a model draws from {@code random} in a row depends only on this key and the row. */
    public void giveEachRowAStream(long key) {
        rowStreams = true;
        rowKey = key;
        random.restart(key, -1);
    }

    /** The stream for a model's lambdas in one row: as a rule, the block's. */
    public RandomStream randomFor(int row) {
        if (rowStreams) {
            random.restart(rowKey, row);
        }
        return random;
    }

    /** {@code values()[j][i]} is column j of draw i. */
    public double[][] values() {
        return values;
    }

    /** Saves the first columns as they are, for the draws that a summary keeps, before a method alters them. */
    public void keepValues(int columns) {
        if (original == null) {
            original = new double[columns][capacity()];
        }
        for (int j = 0; j < columns; j++) {
            System.arraycopy(values[j], 0, original[j], 0, size);
        }
        altered = true;
    }

    /**
     * Gives the summary some draws in place of the batch's next one: a column for each quantity, and then the log
     * weights. A source that does this does it for every draw that is kept.
     */
    public void keepInstead(double[][] draws) {
        substitutes.add(draws);
    }

    List<double[][]> substitutes() {
        return substitutes;
    }

    /** The values as the user's functions gave them. */
    double[][] originalValues() {
        return altered ? original : values;
    }

    /** Whether the draws have weights of their own, beyond the common factor. */
    public boolean isWeighted() {
        return weighted;
    }

    /** The draws' own log weights, to read or change. */
    public double[] logWeights() {
        if (!weighted) {
            Arrays.fill(logWeights, 0, size, 0);
        }
        return logWeightsToOverwrite();
    }

    private double[] logWeightsToOverwrite() {
        weighted = true;
        knownFinite = false;
        return logWeights;
    }

    /** True only if every log weight is finite. That is remembered until {@link #logWeights} is next called. */
    public boolean hasFiniteLogWeights() {
        knownFinite = knownFinite || Double.isFinite(Reductions.sum(logWeights, size));
        return knownFinite;
    }

    /** The log of the factor that all the weights share. */
    public double logFactor() {
        return logFactor;
    }

    /** Multiplies every weight by {@code exp(log)}. */
    public void multiply(double log) {
        logFactor += log;
    }

    /** Multiplies weight i by {@code exp(logs[i])}. */
    public void multiply(double[] logs) {
        if (!weighted) {
            System.arraycopy(logs, 0, logWeightsToOverwrite(), 0, size);
            return;
        }
        double[] own = logWeights();
        for (int i = 0, n = size; i < n; i++) {
            own[i] += logs[i];
        }
    }

    /** Divides weight i by {@code exp(logs[i])}. */
    public void divide(double[] logs) {
        if (!weighted) {
            double[] own = logWeightsToOverwrite();
            for (int i = 0, n = size; i < n; i++) {
                own[i] = 0 - logs[i];
            }
            return;
        }
        double[] own = logWeights();
        for (int i = 0, n = size; i < n; i++) {
            own[i] -= logs[i];
        }
    }

    /** Has every fault in these draws excused, whatever the method would say. */
    public void excuseAllFaults() {
        lenient = true;
    }

    public boolean excusesAllFaults() {
        return lenient;
    }

    /** Notes a draw that failed and was excused. Only the first is described. */
    public void excuse(Fault fault, Supplier<String> message, Supplier<double[]> point) {
        double log = fault.hasKnownWeight() ? fault.logWeight() : Double.NEGATIVE_INFINITY;
        boolean first = faults.isEmpty();
        tally = tally.plus(new FaultTally(1, log, first ? message.get() : "", first ? point.get() : null));
        faults.add(fault);
    }

    /** Counts faults that were met on the way to the draws, and belong to no row. */
    public void excuse(FaultTally others) {
        tally = tally.plus(others);
    }

    public List<Fault> faults() {
        return faults;
    }

    public FaultTally faultTally() {
        return tally;
    }

    /** Gives back their weights to the draws at which only a quantity failed, so that a search still sees them. */
    public void restoreKnownWeights() {
        faults.stream()
                .filter(Fault::hasKnownWeight)
                .forEach(each -> logWeights[each.row()] = each.logWeight() - logFactor);
    }
}
