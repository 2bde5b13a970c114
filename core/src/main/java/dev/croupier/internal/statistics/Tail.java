package dev.croupier.internal.statistics;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.ColumnSurvey;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The largest magnitudes of one sign in a stream, held as logs so that they never need rescaling. What is kept depends
 * on the values alone, not on their order or on the floors that let most of them be skipped.
 */
public final class Tail implements Serializable {
    /** The longest tail that is fitted. Past it, a longer run looks further out instead of at more points. */
    static final int LONGEST = 1024;

    private static final long serialVersionUID = 1L;
    private static final int KEPT = LONGEST + 1;
    private static final double[] EMPTY = {};

    private double[] logs = EMPTY;
    private int size;
    private double floor = Double.NEGATIVE_INFINITY;

    /** A log magnitude that can no longer enter. Other tails bound for this one may skip whatever is not above it. */
    double floor() {
        return floor;
    }

    void raiseFloor(double to) {
        floor = Math.max(floor, to);
    }

    /** Takes in {@code y·exp(logScale)} where it has the sign of {@code extreme}, the column's furthest that way. */
    void add(ColumnSurvey y, double extreme, double logScale, double[] scratch) {
        if (!(Scalars.log(Math.abs(extreme)) + logScale > floor)) {
            return;
        }
        // A little low, so that rounding hides nothing from the exact comparison in offer.
        double threshold = Scalars.exp(floor - logScale - 1e-12 * (1 + Math.abs(floor))) - Double.MIN_VALUE;
        threshold = Math.max(0, threshold);
        int found = y.beyond(Math.signum(extreme), threshold, scratch);
        Columns.log(scratch, scratch, found);
        for (int i = 0; i < found; i++) {
            offer(scratch[i] + logScale);
        }
    }

    void merge(Tail other) {
        for (int i = 0; i < other.size; i++) {
            offer(other.logs[i]);
        }
    }

    private void offer(double log) {
        if (log > floor) {
            if (size == logs.length) {
                logs = Arrays.copyOf(logs, Math.max(8, 2 * size));
            }
            logs[size++] = log;
            if (size == 2 * LONGEST) {
                prune();
            }
        }
    }

    private void prune() {
        if (size >= KEPT) {
            Search.select(logs, size, size - KEPT);
            System.arraycopy(logs, size - KEPT, logs, 0, KEPT);
            size = KEPT;
            raiseFloor(logs[0]);
        }
    }

    /** The kept logs, ascending. */
    double[] sorted() {
        prune();
        Arrays.sort(logs, 0, size);
        return Arrays.copyOf(logs, size);
    }

    /** The generalised Pareto fit to this tail of a stream of {@code draws} values. */
    public ParetoFit fit(double draws) {
        double[] sorted = sorted();
        // A short list is every value of this sign, and its tail is a share of those.
        int length = Math.min(LONGEST, ParetoFit.tailLength(size < KEPT ? size : draws));
        return ParetoFit.ofLogs(sorted, length);
    }

    /** The sum of the {@code count} largest magnitudes, over {@code exp(logScale)}. */
    public double sumOfLargest(int count, double logScale) {
        double[] sorted = sorted();
        double sum = 0;
        for (int i = Math.max(0, size - count); i < size; i++) {
            sum += Scalars.exp(sorted[i] - logScale);
        }
        return sum;
    }

    void write(Writer out) {
        out.reals(sorted());
    }

    void restore(Reader in) {
        for (double log : in.reals()) {
            Reader.require(Double.isFinite(log), "a tail");
            offer(log);
        }
    }
}
