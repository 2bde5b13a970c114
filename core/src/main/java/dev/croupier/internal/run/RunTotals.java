package dev.croupier.internal.run;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.WarmUpDecisions;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.diagnostics.ErrorAnalysis;
import dev.croupier.internal.diagnostics.RawEstimate;
import dev.croupier.internal.diagnostics.RunFacts;
import dev.croupier.internal.diagnostics.TailAnalysis;
import dev.croupier.internal.execution.OrderedExecutor;
import dev.croupier.internal.statistics.Accumulator;
import dev.croupier.internal.statistics.Replicates;
import dev.croupier.result.Estimate;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import java.util.List;

/** All that a run has found: its plan, and its blocks so far, merged in order. */
final class RunTotals {
    private static final Quantity EVIDENCE = new Quantity("log evidence", Quantity.Kind.LOG_MASS, -1, false);
    private static final Warning IMPROPER = new Warning(
            Warning.Kind.IMPROPER_PRIOR,
            "a flat prior has no normalising constant, so the model has no evidence",
            "Give every variable a proper prior");

    /** Kept draws that come from one population stay together, in one of this many independent sets. */
    private static final int KEPT_REPLICATES = 64;

    private final Layout layout;
    private final Plan plan;
    private final long warmUpEvaluations;
    private final Accumulator sums;
    private final RunBatches batches;
    private final TailTotals tails;
    private KeptDraws kept = KeptDraws.NONE;
    private Incidents incidents = Incidents.NONE;

    /** Null unless the run has a checkpoint. */
    private Witnesses witnesses;

    RunTotals(Layout layout, Plan plan, long warmUpEvaluations) {
        this.layout = layout;
        this.plan = plan;
        this.warmUpEvaluations = warmUpEvaluations;
        this.sums = new Accumulator(layout.ratios(plan), plan.replicates());
        this.batches = new RunBatches(layout, plan);
        this.tails = TailTotals.of(layout, plan);
    }

    /** From now on, keeps what a checkpoint needs to know the problem again. */
    void keepWitnesses() {
        witnesses = new Witnesses(plan.cost());
    }

    Witnesses witnesses() {
        return witnesses;
    }

    Plan plan() {
        return plan;
    }

    long draws() {
        return sums.count();
    }

    long evaluations() {
        return warmUpEvaluations + draws() * plan.cost();
    }

    /** How many draws fit in that many evaluations. */
    long drawsWithin(long evaluations) {
        return (evaluations - warmUpEvaluations) / plan.cost();
    }

    /** Makes the draws up to number {@code to}. If it throws, the blocks before the failing one are in. */
    void drawUpTo(long to, long seed, OrderedExecutor executor, Runnable afterBlock) {
        while (draws() < to) {
            drawInOneJob(Math.min(to, tails.reach(draws())), seed, executor, afterBlock);
        }
    }

    private void drawInOneJob(long to, long seed, OrderedExecutor executor, Runnable afterBlock) {
        long from = draws();
        BlockJob job = new BlockJob(layout, plan, seed, from, to, tails);
        job.hint(sums);
        executor.run(job, Schedule.blockOf(from), Schedule.blockOf(to - 1) + 1, block -> {
            batches.add(draws(), block.sums(), block.tails());
            sums.merge(block.sums());
            tails.merge(block.tails());
            kept = kept.then(block.kept());
            incidents = incidents.plus(block.incidents());
            job.hint(sums);
            if (witnesses != null) {
                witnesses.observe(block.sums(), sums);
            }
            afterBlock.run();
        });
    }

    /** The estimates as they stand. Unless {@code thorough}, they skip the checks that could only make them worse. */
    Summary summarise(boolean thorough, RunFacts.Roles roles, WarmUpLog log, long seed) {
        RunFacts facts = new RunFacts(
                seed,
                evaluations(),
                warmUpEvaluations,
                Schedule.reportNumber(draws()),
                StopReason.RUNNING,
                plan.description(),
                plan.proposal(),
                plan.defended(),
                log.stages(),
                log.faults().plus(incidents.faults()).with(log.faults().solvers()),
                roles);
        ErrorAnalysis analysis = new ErrorAnalysis(sums, thorough, plan.defended());
        RunBatches.Report report =
                batches.report(sums, facts, seed, plan.source().keptPerDraw() == 1);
        List<Estimate> estimates = layout.quantities().stream()
                .map(quantity -> quantity.tail() == null
                        ? report.estimate(quantity, find(quantity, analysis, log))
                        : report.tail(quantity, findTail(quantity, thorough, log), tails.get(quantity)))
                .toList();
        RawEstimate evidence = layout.hasEvidence() ? find(EVIDENCE, analysis, log) : RawEstimate.none(IMPROPER);
        KeptDraws draws = kept;
        List<String> names = layout.accumulated().stream().map(Quantity::name).toList();
        int together = plan.source().keptPerDraw();
        Replicates replicates = together > 1 ? new Replicates(KEPT_REPLICATES, together) : plan.replicates();
        return new Summary(
                plan.source().conclude(estimates),
                report.estimate(EVIDENCE, evidence),
                () -> draws.join(names, replicates),
                facts);
    }

    private RawEstimate find(Quantity quantity, ErrorAnalysis analysis, WarmUpLog log) {
        return review(quantity, quantity.find(analysis), sums, log);
    }

    private RawEstimate findTail(Quantity quantity, boolean thorough, WarmUpLog log) {
        TailAnalysis analysis = new TailAnalysis(tails.get(quantity), thorough, plan.defended());
        return analysis.measure(
                review(quantity.asMean(), analysis.mean(), analysis.within(sums, quantity.column()), log));
    }

    private RawEstimate review(Quantity quantity, RawEstimate found, Accumulator terms, WarmUpLog log) {
        RawEstimate reviewed =
                log.faults().solvers().review(quantity.name(), plan.review().of(quantity, found, terms));
        return incidents
                .review(quantity, reviewed, terms, log.faults().count() > 0)
                .withWarnings(plan.warnings());
    }

    /** Whether the witnesses' draws, made again, give what they gave. */
    boolean replaysAlike(long seed, OrderedExecutor executor) {
        return witnesses.agreeWith((from, to) -> {
            Accumulator again = new Accumulator(layout.ratios(plan), plan.replicates());
            BlockJob job = new BlockJob(layout, plan, seed, from, to, TailTotals.of(layout, plan));
            job.hint(again);
            executor.run(job, Schedule.blockOf(from), Schedule.blockOf(to - 1) + 1, block -> again.merge(block.sums()));
            return again;
        });
    }

    /** Refuses restored totals whose parts contradict each other, or cannot be reported. */
    void check(RunFacts.Roles roles, WarmUpDecisions decisions, long seed) {
        int tallies = layout.ratios(plan).length;
        Reader.require(warmUpEvaluations >= 0 && plan.cost() >= 1, "the evaluations");
        Reader.require(
                Math.addExact(warmUpEvaluations, Math.multiplyExact(draws(), plan.cost())) < 1L << 62,
                "the evaluations");
        StoredSums.check(sums, tallies);
        witnesses.check(draws(), tallies + 1, warmUpEvaluations);
        kept.check(layout, plan, draws());
        tails.check(draws());
        GatheringExecutor.tallyIn(decisions);
        for (Estimate estimate :
                summarise(true, roles, WarmUpLog.keptIn(decisions), seed).getEstimates()) {
            Reader.require(
                    !estimate.isReliable() || !Double.isNaN(estimate.getValue() + estimate.getStandardError()),
                    "an estimate");
        }
    }

    void write(Writer out) {
        witnesses.writeFirst(out.whole(warmUpEvaluations));
        sums.write(out);
        kept.write(out);
        incidents.write(out);
        batches.write(out);
        tails.write(out);
    }

    static RunTotals read(Reader in, int version, Layout layout, Plan plan) {
        RunTotals totals = new RunTotals(layout, plan, in.whole());
        totals.keepWitnesses();
        totals.witnesses.restoreFirst(in);
        totals.sums.restore(in);
        totals.kept = KeptDraws.read(in);
        totals.incidents = version == 1 ? Incidents.UNKNOWN : Incidents.read(in);
        if (version > 1) {
            totals.batches.restore(in);
        }
        totals.tails.restore(in);
        return totals;
    }
}
