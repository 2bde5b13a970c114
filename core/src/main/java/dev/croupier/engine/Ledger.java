package dev.croupier.engine;

import dev.croupier.result.Assessor;
import dev.croupier.result.Estimate;
import dev.croupier.result.Finding;
import dev.croupier.result.RunFacts;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import dev.croupier.statistics.Accumulator;
import java.util.List;

/** All that a run has found: its plan, and its blocks so far, merged in order. */
final class Ledger {
    private static final Quantity EVIDENCE = new Quantity("log evidence", Quantity.Kind.LOG_MASS, -1, false);
    private static final Warning IMPROPER = new Warning(
            Warning.Kind.IMPROPER_PRIOR,
            "a flat prior has no normalising constant, so the model has no evidence",
            "Give every variable a proper prior");

    private final Layout layout;
    private final Plan plan;
    private final long warmUpEvaluations;
    private final Accumulator sums;
    private KeptDraws kept = KeptDraws.NONE;

    Ledger(Layout layout, Plan plan, long warmUpEvaluations) {
        this.layout = layout;
        this.plan = plan;
        this.warmUpEvaluations = warmUpEvaluations;
        this.sums = new Accumulator(layout.ratios(plan), plan.replicates());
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
    void drawUpTo(long to, long seed, Crew crew) {
        long from = draws();
        if (to <= from) {
            return;
        }
        BlockJob job = new BlockJob(layout, plan, seed, from, to);
        job.hint(sums);
        crew.run(job, Schedule.blockOf(from), Schedule.blockOf(to - 1) + 1, block -> {
            sums.merge(block.sums());
            kept = kept.then(block.kept());
            job.hint(sums);
        });
    }

    /** The estimates as they stand. Unless {@code thorough}, they skip the checks that could only make them worse. */
    Summary summarise(boolean thorough) {
        RunFacts facts = new RunFacts(
                evaluations(),
                warmUpEvaluations,
                Schedule.checkpointNumber(draws()),
                StopReason.RUNNING,
                plan.description(),
                plan.proposal());
        Assessor assessor = new Assessor(sums, thorough, plan.proposal() != null);
        List<Estimate> estimates = layout.quantities().stream()
                .map(quantity -> new Estimate(quantity.name(), find(quantity, assessor), facts))
                .toList();
        Finding evidence = layout.hasEvidence() ? find(EVIDENCE, assessor) : Finding.none(IMPROPER);
        KeptDraws draws = kept;
        List<String> names = layout.tallied().stream().map(Quantity::name).toList();
        var replicates = plan.replicates();
        return new Summary(
                estimates, new Estimate(EVIDENCE.name(), evidence, facts), () -> draws.join(names, replicates), facts);
    }

    private Finding find(Quantity quantity, Assessor assessor) {
        return plan.review().of(quantity, quantity.find(assessor), sums).doubted(plan.warnings());
    }
}
