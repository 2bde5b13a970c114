package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.TailSums;
import java.io.Serializable;
import java.util.List;

/** The sums of a run's, or a block's, quantiles and shortfalls. Most problems have none, and then it does nothing. */
final class TailTotals implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Quantity> quantities;
    private final List<TailSums> sums;

    private TailTotals(List<Quantity> quantities, List<TailSums> sums) {
        this.quantities = quantities;
        this.sums = sums;
    }

    static TailTotals of(Layout layout, Plan plan) {
        List<Quantity> tails = layout.tails();
        return new TailTotals(
                tails,
                tails.stream()
                        .map(each -> new TailSums(each.tail(), plan.selfNormalised(), plan.replicates()))
                        .toList());
    }

    /** How far a job that starts after that many draws may go: its blocks must all share their grids. */
    long reach(long draws) {
        return sums.isEmpty() ? Long.MAX_VALUE : TailSums.nextGridAfter(draws);
    }

    TailTotals emptyCopy() {
        return sums.isEmpty()
                ? this
                : new TailTotals(
                        quantities, sums.stream().map(TailSums::emptyCopy).toList());
    }

    TailSums.Scratch newScratch(int capacity) {
        return sums.isEmpty() ? null : new TailSums.Scratch(capacity);
    }

    void add(Batch batch, double[] logWeights, TailSums.Scratch scratch) {
        for (int j = 0; j < sums.size(); j++) {
            double[] values = batch.values()[quantities.get(j).column()];
            sums.get(j).add(batch.start(), batch.size(), batch.logFactor(), logWeights, values, scratch);
        }
    }

    void merge(TailTotals next) {
        for (int j = 0; j < sums.size(); j++) {
            sums.get(j).merge(next.sums.get(j));
        }
    }

    TailSums get(Quantity quantity) {
        return sums.get(quantities.indexOf(quantity));
    }

    /** Refuses restored sums that are not those of that many draws. */
    void check(long draws) {
        for (Quantity quantity : quantities) {
            Accumulator terms = get(quantity).terms();
            Reader.require(terms.count() == (draws < TailSums.nextGridAfter(0) ? 0 : draws), "a quantile's draws");
            StoredSums.check(terms, quantity.tail().shortfall() ? 2 : 1);
        }
    }

    void write(Writer out) {
        sums.forEach(each -> each.write(out));
    }

    void restore(Reader in) {
        sums.forEach(each -> each.restore(in));
    }
}
