package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.Moments;
import java.util.Arrays;

/** What is true of any sums of real draws, and so must be true of those that a checkpoint holds. */
final class StoredSums {
    /** Far more than rounding can do, relative to the largest term. */
    private static final double SLACK = 1e-6;

    private StoredSums() {}

    /** Refuses an accumulator of that many quantities, if no draws could have given it. */
    static void check(Accumulator sums, int quantities) {
        Reader.require(sums.count() >= 0, "the number of draws");
        check(sums.weights(), sums.count());
        for (int j = 0; j < quantities; j++) {
            check(sums.quantity(j), sums.count());
        }
    }

    private static void check(ColumnStatistics column, long draws) {
        Moments moments = column.moments();
        Reader.require(moments.count() == (double) draws, "the number of draws");
        Reader.require(moments.logScale() < Double.POSITIVE_INFINITY, "a log scale");
        // With no weight at all, a ratio has no value.
        if (draws == 0 || (moments.isRatio() && moments.total() == 0)) {
            return;
        }
        Reader.require(moments.isRatio() ? moments.total() > 0 : moments.total() == (double) draws, "the total weight");
        Reader.require(
                Double.isFinite(moments.mean()) && Double.isFinite(column.least()) && Double.isFinite(column.most()),
                "a mean");
        Reader.require(draws == 1 || !Double.isNaN(moments.standardError() + moments.skewness()), "a variance");
        // Σy/n lies within the range of the terms, and the replicates share out Σy.
        double term = moments.mean() * (moments.total() / (double) draws);
        double slack = SLACK * Math.max(Math.abs(column.least()), Math.abs(column.most())) + Double.MIN_NORMAL;
        Reader.require(term >= column.least() - slack && term <= column.most() + slack, "a mean");
        if (column.isReplicated() && slack * (double) draws < SLACK * Double.MAX_VALUE) {
            double shared = Arrays.stream(column.replicateSums()).sum() / (double) draws;
            Reader.require(Math.abs(shared - term) <= slack, "the replicates");
        }
    }
}
