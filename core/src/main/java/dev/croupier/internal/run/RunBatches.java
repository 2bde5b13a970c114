package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.propagation.Batching;
import dev.croupier.internal.propagation.Primary;
import dev.croupier.internal.propagation.Residuals;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.statistics.TailSums;
import dev.croupier.result.Estimate;
import java.util.LinkedHashMap;
import java.util.Map;

/** A run's {@link BatchSums}, for its means and for each quantile or shortfall, and the estimates that carry them. */
final class RunBatches {
    /** A value further than this share from the draws' own mean has been replaced by its method. */
    private static final double SAME = 1e-9;

    /** A tail's first draws are in no batch; it has residuals once they are at most this share of all. */
    private static final double UNBATCHED = 1.0 / 16;

    private final BatchSums means;
    private final Map<Quantity, BatchSums> tails = new LinkedHashMap<>();

    RunBatches(Layout layout, Plan plan) {
        means = new BatchSums(layout.ratios(plan).length, plan.replicates());
        layout.tails().forEach(each -> tails.put(each, new BatchSums(columnOf(each) + 1, plan.replicates())));
    }

    private static int columnOf(Quantity tail) {
        return tail.tail().shortfall() ? TailSums.EXCESS : TailSums.INDICATOR;
    }

    /** Adds the block, or part of a block, that starts at draw {@code first}. */
    void add(long first, Accumulator sums, TailTotals tailSums) {
        means.add(first, sums);
        tails.forEach(
                (quantity, batches) -> batches.add(first, tailSums.get(quantity).terms()));
    }

    /** For a report on {@code all} the draws; {@code keptInOrder} if its kept draws are simply the run's first. */
    Report report(Accumulator all, RunFacts facts, long seed, boolean keptInOrder) {
        return new Report(all, facts, seed, means.batching(seed, keptInOrder));
    }

    /** Makes one report's estimates, each with its residuals as they stand now. */
    final class Report {
        private final Accumulator all;
        private final RunFacts facts;
        private final long seed;
        private final Batching batching;

        private Report(Accumulator all, RunFacts facts, long seed, Batching batching) {
            this.all = all;
            this.facts = facts;
            this.seed = seed;
            this.batching = batching;
        }

        Estimate estimate(Quantity quantity, RawEstimate raw) {
            Moments moments = BatchSums.column(all, quantity.column() + 1).moments();
            boolean log = quantity.kind() == Quantity.Kind.LOG_MASS;
            double unit = log ? 1 / moments.mean() : moments.isRatio() ? 1 : StrictMath.exp(moments.logScale());
            boolean isMean = log || Math.abs(moments.mean() * unit - raw.value()) <= SAME * Math.abs(raw.value());
            // A run that began in a version 1 checkpoint has draws that are in no batch.
            Residuals residuals = isMean ? means.residuals(quantity.column(), all, batching, 0) : null;
            return of(quantity, raw, residuals == null ? null : residuals.times(unit));
        }

        /** To first order a quantile moves with its tail's probability, and a shortfall with the mean excess. */
        Estimate tail(Quantity quantity, RawEstimate raw, TailSums sums) {
            Residuals residuals = tails.get(quantity).residuals(columnOf(quantity), sums.terms(), batching, UNBATCHED);
            double error = quantity.tail().sign() * raw.standardError();
            Residuals scaled = residuals == null ? null : residuals.scaledTo(error);
            return of(quantity, raw, scaled == null || quantity.tail().shortfall() ? scaled : scaled.ofCount());
        }

        private Estimate of(Quantity quantity, RawEstimate raw, Residuals residuals) {
            return new Estimate(quantity.name(), new Primary(raw, facts, seed, () -> residuals));
        }
    }

    void write(Writer out) {
        means.write(out);
        tails.values().forEach(each -> each.write(out));
    }

    void restore(Reader in) {
        means.restore(in);
        tails.values().forEach(each -> each.restore(in));
    }
}
