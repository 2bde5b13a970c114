package dev.croupier.internal.statistics;

import java.io.Serializable;

/**
 * How dependent draws fall into independent sets: runs of {@code group} consecutive draws are dealt in turn to
 * {@code count} replicates. The spread between replicates is then the error bar.
 */
public record Replicates(int count, int group) implements Serializable {
    /** Draws that are independent one by one. */
    public static final Replicates NONE = new Replicates(0, 1);

    /** Adds {@code y[i]}, which is draw {@code start + i}, to its replicate's sum. */
    void deal(double[] y, long start, int n, double[] sums) {
        int replicate = (int) (start / group % count);
        if (group == 1) {
            for (int i = 0; i < n; replicate = 0) {
                int run = Math.min(n - i, count - replicate);
                for (int j = 0; j < run; j++) {
                    sums[replicate + j] += y[i + j];
                }
                i += run;
            }
            return;
        }
        int left = (int) (group - start % group);
        for (int i = 0; i < n; i++) {
            sums[replicate] += y[i];
            if (--left == 0) {
                left = group;
                replicate = (replicate + 1) % count;
            }
        }
    }

    /** How many of the first {@code draws} draws each replicate has. */
    public double[] sizes(long draws) {
        long round = (long) count * group;
        double[] sizes = new double[count];
        for (int r = 0; r < count; r++) {
            long extra = Math.max(0, Math.min(group, draws % round - (long) r * group));
            long size = draws / round * group + extra;
            sizes[r] = (double) size;
        }
        return sizes;
    }

    /** How many replicates the first {@code draws} draws reach. */
    int reached(long draws) {
        return (int) Math.min(count, (draws + group - 1) / group);
    }
}
