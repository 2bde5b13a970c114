package dev.croupier.internal.kernel;

import static dev.croupier.internal.kernel.Reductions.WIDE;

/**
 * The sum and range of a column. It also keeps the range of each lane, so that a search for the few entries beyond a
 * threshold can pass over most of the column. One belongs to one thread.
 */
public final class ColumnSurvey {
    /** The lanes' sums, their least entries and their largest. */
    private final double[] lanes = new double[3 * WIDE];

    private double[] column;
    private int size;
    private int whole;
    private double sum;
    private double least;
    private double most;

    /** Surveys the first {@code n} entries, which must not change while this is in use. */
    public void survey(double[] x, int n) {
        column = x;
        size = n;
        whole = Reductions.inWideLanes(n);
        double total = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        if (whole > 0) {
            PlainReductions.sumsAndRanges(x, whole, lanes);
            total = Reductions.total(lanes, 0);
            for (int lane = 0; lane < WIDE; lane++) {
                min = lanes[WIDE + lane] < min ? lanes[WIDE + lane] : min;
                max = lanes[2 * WIDE + lane] > max ? lanes[2 * WIDE + lane] : max;
            }
        }
        for (int i = whole; i < n; i++) {
            total += x[i];
            min = x[i] < min ? x[i] : min;
            max = x[i] > max ? x[i] : max;
        }
        sum = total;
        least = Double.isNaN(total) ? total : min + 0.0;
        most = Double.isNaN(total) ? total : max + 0.0;
    }

    /** As {@link #survey}, for entries that are known to be ones. */
    public void surveyOnes(double[] x, int n) {
        column = x;
        size = n;
        whole = 0;
        sum = n;
        least = 1;
        most = 1;
    }

    public double sum() {
        return sum;
    }

    /** NaN if the sum is, and never −0. */
    public double least() {
        return least;
    }

    /** NaN if the sum is, and never −0. */
    public double most() {
        return most;
    }

    /** Writes each {@code sign * x} that is above the threshold, in no set order, and returns how many. */
    public int beyond(double sign, double threshold, double[] out) {
        int count = collect(sign, threshold, whole, size, 1, out, 0);
        for (int lane = 0; whole > 0 && lane < WIDE; lane++) {
            if (!(sign * lanes[(sign > 0 ? 2 * WIDE : WIDE) + lane] <= threshold)) {
                count = collect(sign, threshold, lane, whole, WIDE, out, count);
            }
        }
        return count;
    }

    private int collect(double sign, double threshold, int from, int to, int step, double[] out, int found) {
        double[] x = column;
        int count = found;
        for (int i = from; i < to; i += step) {
            if (sign * x[i] > threshold) {
                out[count++] = sign * x[i];
            }
        }
        return count;
    }
}
