package dev.croupier.internal.run;

/**
 * Where blocks and reports fall among a run's draws. Both depend on the index alone. Blocks start at one draw, so
 * that a short run of a slow function still spreads over the cores, and then grow with the run, 64 to a doubling.
 * Reports come every 16 draws at first, and then four to a doubling.
 */
final class Schedule {
    private static final int PER_DOUBLING = 6;
    private static final int LARGEST = 16;
    private static final int FIRST_REPORT = 4;

    private Schedule() {}

    /** The block that holds draw number {@code draw}. */
    static long blockOf(long draw) {
        int shift = Math.min(LARGEST, Math.max(0, log2(draw) - PER_DOUBLING));
        return ((long) shift << PER_DOUBLING) + (draw >> shift);
    }

    /** The first draw of a block. */
    static long startOf(long block) {
        int shift = (int) Math.min(LARGEST, Math.max(0, (block >> PER_DOUBLING) - 1));
        return (block - ((long) shift << PER_DOUBLING)) << shift;
    }

    /** The first report after {@code draws} draws. */
    static long reportAfter(long draws) {
        int shift = reportShift(draws);
        return ((draws >> shift) + 1) << shift;
    }

    /** The number, from 1, of the first report at or after {@code draws} draws. */
    static long reportNumber(long draws) {
        long before = Math.max(0, draws - 1);
        int shift = reportShift(before);
        return 4L * (shift - FIRST_REPORT) + (before >> shift) + 1;
    }

    private static int reportShift(long draws) {
        return Math.max(FIRST_REPORT, log2(draws) - 2);
    }

    private static int log2(long x) {
        return 63 - Long.numberOfLeadingZeros(x);
    }
}
