package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A run's memory of its weighted draws: one {@link ColumnStatistics} for the weights and one for each quantity. Its
 * size does not depend on the number of draws, and accumulators of successive blocks merge.
 */
public final class Accumulator implements Serializable {
    private static final long serialVersionUID = 1L;
    /** Products this small may have lost terms to underflow, under a large weight on a zero value. */
    private static final double FAINT = 1e-100;

    private final ColumnStatistics[] columns;
    private boolean weighted;

    /** An empty accumulator, given for each quantity whether it is self-normalised. */
    public Accumulator(boolean[] selfNormalised, Replicates replicates) {
        columns = new ColumnStatistics[selfNormalised.length + 1];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = new ColumnStatistics(j > 0 && selfNormalised[j - 1], replicates);
        }
    }

    private Accumulator(ColumnStatistics[] columns, boolean weighted) {
        this.columns = columns;
        this.weighted = weighted;
    }

    /** A view to read, in which one quantity has other terms from the same draws. */
    public Accumulator with(int quantity, ColumnStatistics terms) {
        ColumnStatistics[] others = columns.clone();
        others[quantity + 1] = terms;
        return new Accumulator(others, weighted);
    }

    /** One thread's working space for {@link #add}. */
    public static final class Scratch {
        private final ColumnStatistics.Scratch column;
        private final double[] weights;
        private final double[] terms;
        private int ones;

        public Scratch(int capacity) {
            column = new ColumnStatistics.Scratch(capacity);
            weights = new double[capacity];
            terms = new double[capacity];
        }
    }

    /**
     * Adds {@code n} draws, the first of which is number {@code start} of the run. Draw i has the weight
     * {@code exp(logFactor + logWeights[i])}, or just {@code exp(logFactor)} if {@code logWeights} is null. Values must
     * be finite, and log weights neither NaN nor plus infinity.
     */
    public void add(long start, int n, double logFactor, double[] logWeights, double[][] values, Scratch scratch) {
        double[] w = scratch.weights;
        double largest = logWeights == null ? 0 : Reductions.max(logWeights, n);
        if (logWeights != null) {
            weighted = true;
            scratch.ones = 0;
            Columns.exp(logWeights, largest == Double.NEGATIVE_INFINITY ? 0 : largest, w, n);
            scratch.column.survey(w, n);
        } else {
            if (scratch.ones < n) {
                Arrays.fill(w, 1);
                scratch.ones = w.length;
            }
            scratch.column.surveyOnes(w, n);
        }
        columns[0].add(w, w, start, n, logFactor + largest, scratch.column);
        for (int j = 1; j < columns.length; j++) {
            double[] h = values[j - 1];
            double[] y = logWeights == null ? h : scratch.terms;
            if (logWeights != null) {
                Columns.multiply(w, h, y, n);
            }
            double scale = largest;
            if (scratch.column.survey(y, n) < FAINT
                    && logWeights != null
                    && !columns[j].moments().isRatio()) {
                scale = multiplyInLogs(logWeights, h, y, n);
                scratch.column.survey(y, n);
            }
            columns[j].add(y, w, start, n, logFactor + scale, scratch.column);
        }
    }

    /** Sets {@code y} to the weighted values over the largest of them, and returns the log of that. */
    private static double multiplyInLogs(double[] logWeights, double[] h, double[] y, int n) {
        for (int i = 0; i < n; i++) {
            y[i] = h[i] == 0 ? Double.NEGATIVE_INFINITY : logWeights[i] + Scalars.log(Math.abs(h[i]));
        }
        double largest = Reductions.max(y, n);
        Columns.exp(y, largest == Double.NEGATIVE_INFINITY ? 0 : largest, y, n);
        for (int i = 0; i < n; i++) {
            y[i] = Math.copySign(y[i], h[i]);
        }
        return largest;
    }

    /** Adds the draws of the block that comes next. */
    public void merge(Accumulator next) {
        weighted |= next.weighted;
        for (int j = 0; j < columns.length; j++) {
            columns[j].merge(next.columns[j]);
        }
    }

    /** What each tail no longer needs. A block that is told these works faster and changes no result. */
    public double[] floors() {
        double[] floors = new double[2 * columns.length];
        for (int j = 0; j < columns.length; j++) {
            floors[2 * j] = columns[j].upper().floor();
            floors[2 * j + 1] = columns[j].lower().floor();
        }
        return floors;
    }

    /** Skips from now on what the accumulator that gave these {@link #floors} would drop. */
    public void skipBelow(double[] floors) {
        for (int j = 0; j < columns.length; j++) {
            columns[j].upper().raiseFloor(floors[2 * j]);
            columns[j].lower().raiseFloor(floors[2 * j + 1]);
        }
    }

    public long count() {
        return (long) weights().moments().count();
    }

    /** Whether the draws came with weights of their own. */
    public boolean isWeighted() {
        return weighted;
    }

    public ColumnStatistics weights() {
        return columns[0];
    }

    public ColumnStatistics quantity(int index) {
        return columns[index + 1];
    }

    /** Each column's log scale, mean and standard error: enough to tell one set of draws from another. */
    public double[][] fingerprint() {
        return Arrays.stream(columns)
                .map(ColumnStatistics::moments)
                .map(moments -> new double[] {moments.logScale(), moments.mean(), moments.standardError()})
                .toArray(double[][]::new);
    }

    public void write(Writer out) {
        out.flag(weighted);
        for (ColumnStatistics column : columns) {
            column.write(out);
        }
    }

    /** Takes on the state that an accumulator of the same shape wrote. This one must be empty. */
    public void restore(Reader in) {
        weighted = in.flag();
        for (ColumnStatistics column : columns) {
            column.restore(in);
        }
    }
}
