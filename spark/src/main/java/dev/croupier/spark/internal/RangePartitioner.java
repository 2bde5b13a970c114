package dev.croupier.spark.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a job's tasks into ranges, one for each Spark task, by the time and space that the latest ones took. Results are
 * merged task by task, so where the cuts fall changes nothing but the time taken.
 */
final class RangePartitioner {
    /** The results of one Spark job, which may all be waiting on the driver at once. */
    static final long MAX_JOB_BYTES = 64 << 20;

    /** Below this, Spark spends more on a task than the task does. */
    private static final double MIN_RANGE_NANOS = 2e7;

    /** What a lost executor or a time limit may waste on each core. */
    private static final double MAX_RANGE_NANOS = 1e9;

    /** Ranges lengthen with the cluster, so that one driver can deal them out. */
    private static final double DRIVER_NANOS = 4e6;

    private static final int RANGES_PER_CORE = 16;

    /** So few blocks are of about one size, and equal shares of them end together. */
    private static final int FEW_TASKS = 64;

    private double nanosPerTask = 5e7;
    private double bytesPerTask = 1 << 16;

    void observe(int tasks, long nanos, long bytes) {
        nanosPerTask = Math.max(1, (double) nanos / tasks);
        bytesPerTask = (double) bytes / tasks;
    }

    /**
     * The ranges {@code {from, to}} of the next Spark job, from the start of those left. They shorten towards the end,
     * so that the cores finish together although later blocks are longer.
     */
    List<long[]> nextRanges(long from, long to, int cores) {
        long end = from + Math.min(to - from, Math.max(cores, (long) (MAX_JOB_BYTES / bytesPerTask)));
        double minLength = Math.max(MIN_RANGE_NANOS, cores * DRIVER_NANOS) / nanosPerTask;
        double maxLength = Math.max(minLength, MAX_RANGE_NANOS / nanosPerTask);
        double evenShare = Math.ceil((double) (end - from) / cores);
        if (to - from <= FEW_TASKS) {
            minLength = Math.ceil(evenShare / Math.ceil(evenShare / Math.ceil(maxLength)));
        }
        List<long[]> ranges = new ArrayList<>();
        long next = from;
        while (next < end && ranges.size() < (long) RANGES_PER_CORE * cores) {
            double tapered = Math.min(maxLength, Math.max(minLength, (to - next) / (2.0 * cores)));
            long length = Math.min(end - next, (long) Math.ceil(Math.min(evenShare, tapered)));
            ranges.add(new long[] {next, next + length});
            next += length;
        }
        return ranges;
    }
}
