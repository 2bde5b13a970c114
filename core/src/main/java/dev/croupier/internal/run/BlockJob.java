package dev.croupier.internal.run;

import dev.croupier.internal.diagnostics.FaultTally;
import dev.croupier.internal.execution.Job;
import dev.croupier.internal.execution.Workspace;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.TailSums;
import dev.croupier.random.RandomStream;
import java.io.Serializable;

/** The draws {@code from} up to {@code to} of a run, as one task for each block. */
final class BlockJob implements Job<BlockJob.Result> {
    private static final long serialVersionUID = 1L;

    private final Layout layout;
    private final Plan plan;
    private final long seed;
    private final long from;
    private final long to;
    private final boolean[] ratios;
    private final TailTotals noTails;
    private volatile double[] floors;

    BlockJob(Layout layout, Plan plan, long seed, long from, long to, TailTotals tails) {
        this.layout = layout;
        this.plan = plan;
        this.seed = seed;
        this.from = from;
        this.to = to;
        this.ratios = layout.ratios(plan);
        this.noTails = tails.emptyCopy();
    }

    /** A block's sums, those of its draws that are kept, and what went amiss. */
    record Result(Accumulator sums, KeptDraws kept, Incidents incidents, TailTotals tails) implements Serializable {}

    private record Tools(Source.Filler filler, Batch batch, Accumulator.Scratch scratch, TailSums.Scratch tails) {}

    /** Lets later blocks skip the tail values that {@code merged} has no use for. No result depends on it. */
    void hint(Accumulator merged) {
        floors = merged.floors();
    }

    @Override
    public Result run(long block, Workspace workspace) {
        Tools tools = workspace.keep(
                plan,
                () -> new Tools(
                        plan.source().open(workspace),
                        layout.newBatch(plan),
                        new Accumulator.Scratch(layout.capacity()),
                        noTails.newScratch(layout.capacity())));
        long start = Math.max(from, Schedule.startOf(block));
        long end = Math.min(to, Schedule.startOf(block + 1));
        int quantities = ratios.length - plan.source().tallies();
        long keptEnd = layout.keepsDraws()
                ? KeptDraws.limit(quantities) / plan.source().keptPerDraw()
                : 0;
        Accumulator sums = new Accumulator(ratios, plan.replicates());
        sums.skipBelow(floors);
        TailTotals tails = noTails.emptyCopy();
        KeptDraws kept = KeptDraws.NONE;
        FaultTally faults = FaultTally.NONE;
        Batch batch = tools.batch();
        // Keyed by the first draw, so that a block cut short by a budget can be finished later with fresh numbers.
        batch.random().restart(seed, start);
        for (long first = start; first < end; first += batch.size()) {
            batch.begin(first, (int) Math.min(layout.capacity(), end - first));
            tools.filler().fill(batch);
            faults = faults.plus(batch.faultTally());
            double[] logWeights = batch.isWeighted() ? batch.logWeights() : null;
            sums.add(first, batch.size(), batch.logFactor(), logWeights, batch.values(), tools.scratch());
            tails.add(batch, logWeights, tools.tails());
            if (first < keptEnd) {
                kept = kept.then(KeptDraws.of(batch, quantities, (int) Math.min(batch.size(), keptEnd - first)));
            }
        }
        boolean streamUsed = !plan.source().isSimulation()
                || batch.random().nextLong() != RandomStream.of(seed, start).nextLong();
        return new Result(sums, kept, new Incidents(faults, streamUsed), tails);
    }
}
