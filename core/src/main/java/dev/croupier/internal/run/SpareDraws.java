package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.ColumnStatistics;
import dev.croupier.internal.statistics.ErrorBar;
import dev.croupier.internal.statistics.Moments;
import dev.croupier.internal.statistics.Replicates;
import java.io.Serializable;
import java.util.List;

/**
 * The independent draws that make up a fixed budget beside whole replicates of Sobol points, pooled with those by
 * inverse variance (Graybill and Deal, 1959). Each counts for c of a Sobol point, where c ≤ 1 is the replicates'
 * variance over that of as many independent draws. At full weight a few of them would undo a smooth problem's gain.
 *
 * @param logScales for the weights and then each column, as {@link Moments} has them
 */
public record SpareDraws(long count, double[] logScales, double[] means) implements Review {
    public static final SpareDraws NONE = new SpareDraws(0, new double[0], new double[0]);

    private static final int TASKS = 16;

    private record Part(Accumulator sums, boolean faulty) implements Serializable {}

    /**
     * Whether the result is one mean. A difference of two may be far smoother than either, and would lose its gain.
     */
    public static boolean canJoin(Layout layout) {
        return layout.quantities().size() == 1 && layout.tails().isEmpty() && !layout.keepsDraws();
    }

    /**
     * Makes {@code n} draws by a plan of independent points, and counts them against the budget. If faults are to be
     * judged later, they are {@code excused}; a fault then voids these draws, and is left for the main run to meet.
     */
    public static SpareDraws of(Layout layout, Plan plan, long n, boolean excused, WarmUp warmUp) {
        long each = (n + TASKS - 1) / TASKS;
        List<Part> parts = warmUp.run((n + each - 1) / each, job(layout, plan, n, each, excused, warmUp.nextSeed()));
        warmUp.spend(n);
        if (parts.stream().anyMatch(Part::faulty)) {
            return NONE;
        }
        boolean[] ratios = layout.ratios(plan);
        Accumulator all = new Accumulator(ratios, Replicates.NONE);
        parts.forEach(part -> all.merge(part.sums()));
        SpareDraws spare = new SpareDraws(n, new double[ratios.length + 1], new double[ratios.length + 1]);
        for (int j = 0; j <= ratios.length; j++) {
            spare.logScales[j] = BatchSums.column(all, j).moments().logScale();
            spare.means[j] = BatchSums.column(all, j).moments().mean();
        }
        return spare;
    }

    private static Job<Part> job(Layout layout, Plan plan, long n, long each, boolean excused, long seed) {
        return (task, workspace) -> {
            Source.Filler filler = plan.source().open(workspace);
            Batch batch = layout.newBatch(plan);
            Accumulator.Scratch scratch = new Accumulator.Scratch(layout.capacity());
            Accumulator sums = new Accumulator(layout.ratios(plan), Replicates.NONE);
            boolean faulty = false;
            batch.random().restart(seed, task);
            for (long first = task * each, end = Math.min(n, first + each); first < end; first += batch.size()) {
                batch.begin(first, (int) Math.min(layout.capacity(), end - first));
                if (excused) {
                    batch.excuseAllFaults();
                }
                filler.fill(batch);
                faulty |= !batch.faults().isEmpty();
                double[] logWeights = batch.isWeighted() ? batch.logWeights() : null;
                sums.add(first, batch.size(), batch.logFactor(), logWeights, batch.values(), scratch);
            }
            return new Part(sums, faulty);
        };
    }

    @Override
    public RawEstimate of(Quantity quantity, RawEstimate estimate, Accumulator draws) {
        if (count == 0) {
            return estimate;
        }
        double worth = relativeWorth(BatchSums.column(draws, quantity.column() + 1), draws.weights())
                * (double) count
                / (double) draws.count();
        double massRatio = mean(0, draws.weights().moments().logScale())
                / draws.weights().moments().mean();
        double share = worth / (1 + worth);
        double shift;
        if (quantity.column() < 0) {
            double change = share * (massRatio - 1);
            shift = quantity.kind() == Quantity.Kind.LOG_MASS ? StrictMath.log1p(change) : change * estimate.value();
        } else {
            Moments main = draws.quantity(quantity.column()).moments();
            if (main.isRatio()) {
                share = worth * massRatio / (1 + worth * massRatio);
                shift = share * (means[quantity.column() + 1] - main.mean());
            } else {
                shift = share
                        * (mean(quantity.column() + 1, main.logScale()) - main.mean())
                        * StrictMath.exp(main.logScale());
            }
        }
        return Double.isFinite(shift) && shift != 0 ? moved(quantity, estimate, share, shift) : estimate;
    }

    /** The shift stands for the spare draws' own error, so that a wild one among them widens the interval. */
    private static RawEstimate moved(Quantity quantity, RawEstimate estimate, double share, double shift) {
        double error = StrictMath.hypot((1 - share) * estimate.standardError(), shift);
        double slack = error > estimate.standardError() ? 2 * (error - estimate.standardError()) : 0;
        ErrorBar bar = new ErrorBar.Shifted(estimate.bar(), shift, slack);
        return estimate.mapped(
                estimate.value() + shift,
                error,
                quantity.kind() == Quantity.Kind.PROBABILITY ? new ErrorBar.Clipped(bar, 0, 1) : bar);
    }

    /** A column's plain mean, in units of {@code exp(logScale)}. */
    private double mean(int column, double logScale) {
        return means[column] * StrictMath.exp(logScales[column] - logScale);
    }

    /** c, or 1 where the terms are all alike. */
    private static double relativeWorth(ColumnStatistics terms, ColumnStatistics weights) {
        double ratio = terms.units(weights).standardError() / terms.moments().standardError();
        return ratio < 1 ? ratio * ratio : 1;
    }

    public void write(Writer out) {
        out.whole(count);
        if (count > 0) {
            out.reals(logScales).reals(means);
        }
    }

    /** Those of a plan with this layout. */
    public static SpareDraws read(Reader in, Layout layout) {
        long count = in.whole();
        if (count <= 0) {
            return NONE;
        }
        int columns = layout.accumulated().size() + 1;
        SpareDraws spare = new SpareDraws(count, new double[columns], new double[columns]);
        in.realsInto(spare.logScales);
        in.realsInto(spare.means);
        return spare;
    }
}
