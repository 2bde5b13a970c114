package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.propagation.Batching;
import dev.croupier.internal.propagation.Residuals;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.statistics.Replicates;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Each column's sum over each of a few independent batches of a run's draws, from which covariances follow. Replicates
 * are such batches already. Independent draws are batched by dealing whole blocks in turn, which costs nothing for a
 * draw; and since a block's stream depends only on the seed, two such runs with one seed pair up batch by batch.
 */
final class BatchSums {
    /** As many as the schedule has blocks to a doubling, so that the batches stay about equal. */
    private static final int BATCHES = 64;

    private final Replicates replicates;
    private final double[] sizes = new double[BATCHES];

    /** For the weights and then each quantity, in units of {@code exp(logScales[j])}. Empty under replicates. */
    private final double[][] sums;

    private final double[] logScales;

    BatchSums(int quantities, Replicates replicates) {
        this.replicates = replicates;
        sums = new double[replicates.count() > 0 ? 0 : quantities + 1][BATCHES];
        logScales = new double[sums.length];
        Arrays.fill(logScales, Double.NEGATIVE_INFINITY);
    }

    /** Adds the block, or part of a block, that starts at draw {@code first}. */
    void add(long first, Accumulator block) {
        int batch = batchOf(first);
        sizes[batch] += (double) block.count();
        for (int j = 0; j < sums.length; j++) {
            Moments part = column(block, j).moments();
            if (part.logScale() > logScales[j]) {
                double factor = StrictMath.exp(logScales[j] - part.logScale());
                for (int b = 0; b < BATCHES; b++) {
                    sums[j][b] *= factor;
                }
                logScales[j] = part.logScale();
            }
            if (part.logScale() > Double.NEGATIVE_INFINITY) {
                double factor = part.logScale() == logScales[j] ? 1 : StrictMath.exp(part.logScale() - logScales[j]);
                sums[j][batch] += part.mean() * part.total() * factor;
            }
        }
    }

    private static int batchOf(long draw) {
        return (int) (Schedule.blockOf(draw) % BATCHES);
    }

    static ColumnStatistics column(Accumulator draws, int j) {
        return j == 0 ? draws.weights() : draws.quantity(j - 1);
    }

    /** The batches of one report; {@code keptInOrder} if its kept draws are simply the run's first. */
    Batching batching(long seed, boolean keptInOrder) {
        int count = replicates.count();
        int group = replicates.group();
        IntUnaryOperator batchOf = count > 0 ? draw -> draw / group % count : BatchSums::batchOf;
        // Replicates share their blocks' streams, so those of two runs need not pair up.
        return new Batching(count > 0 ? new Object() : seed, count > 0 ? count : BATCHES, keptInOrder ? batchOf : null);
    }

    /**
     * The residuals of a quantity's mean, or of the weights' for -1, in the unit of its {@link Moments#mean}; null if
     * more than that share of {@code all} the draws are in no batch.
     */
    Residuals residuals(int quantity, Accumulator all, Batching batching, double missing) {
        boolean replicated = sums.length == 0;
        double[] counts = replicated ? replicates.sizes(all.count()) : sizes;
        if (all.count() == 0 || Arrays.stream(counts).sum() < (1 - missing) * (double) all.count()) {
            return null;
        }
        ColumnStatistics column = column(all, quantity + 1);
        Moments moments = column.moments();
        double[] y = replicated ? column.replicateSums() : sums[quantity + 1];
        double[] v = !moments.isRatio() ? counts : replicated ? all.weights().replicateSums() : sums[0];
        double mean = Reductions.sum(y, y.length) / Reductions.sum(v, v.length);
        double[] terms = new double[y.length];
        Arrays.setAll(terms, b -> (y[b] - mean * v[b]) / moments.total());
        int reached = (int) Arrays.stream(counts).filter(count -> count > 0).count();
        double oneDraw = (column.most() - column.least()) / moments.total();
        return new Residuals(
                batching, terms, reached, column.units(all.weights()).standardError(), oneDraw);
    }

    void write(Writer out) {
        out.reals(sizes).reals(logScales);
        Arrays.stream(sums).forEach(out::reals);
    }

    void restore(Reader in) {
        in.realsInto(sizes);
        in.realsInto(logScales);
        Arrays.stream(sums).forEach(in::realsInto);
    }
}
