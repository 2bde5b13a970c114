package dev.croupier.engine;

import dev.croupier.result.Assessor;
import dev.croupier.result.Estimate;
import dev.croupier.result.Finding;
import dev.croupier.result.RunFacts;
import dev.croupier.result.StopReason;
import dev.croupier.result.Summary;
import dev.croupier.result.Warning;
import dev.croupier.statistics.Accumulator;
import dev.croupier.statistics.Reader;
import dev.croupier.statistics.Writer;
import java.util.List;

/** All that a run has found: its plan, and its blocks so far, merged in order. */
final class Ledger {
    private static final Quantity EVIDENCE = new Quantity("log evidence", Quantity.Kind.LOG_MASS, -1, false);
    private static final Warning IMPROPER = new Warning(
            Warning.Kind.IMPROPER_PRIOR,
            "a flat prior has no normalising constant, so the model has no evidence",
            "Give every variable a proper prior");

    /** The evaluations whose results are kept, to know the problem by. */
    private static final int WITNESSES = 32;

    private final Layout layout;
    private final Plan plan;
    private final long warmUpEvaluations;
    private final Accumulator sums;
    private KeptDraws kept = KeptDraws.NONE;
    private long witnessed;
    private double[][] witness = {};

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
    void drawUpTo(long to, long seed, Crew crew, Runnable afterBlock) {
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
            if (draws() == 1 || draws() * plan.cost() <= WITNESSES) {
                witnessed = draws();
                witness = sums.fingerprint();
            }
            afterBlock.run();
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

    /** Whether making the first few draws again gives what they gave, to within what another JVM's rounding may do. */
    boolean beginsAgainAlike(long seed, Crew crew) {
        Ledger again = new Ledger(layout, plan, warmUpEvaluations);
        again.drawUpTo(witnessed, seed, crew, () -> {});
        for (int j = 0; j < witness.length; j++) {
            double[] was = witness[j];
            double[] now = again.witness[j];
            double spread = Double.isFinite(was[2]) ? was[2] : 0;
            double size = 1e-3 * Math.abs(was[1]) + spread;
            if (!isNear(was[0], now[0], 1 + Math.abs(was[0]))
                    || !isNear(was[1], now[1], size)
                    || !isNear(was[2], now[2], size)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNear(double was, double now, double size) {
        return Double.compare(was, now) == 0 || (Double.isFinite(was) && Math.abs(was - now) <= 1e-9 * size);
    }

    void write(Writer out) {
        out.whole(warmUpEvaluations).whole(witnessed).table(witness);
        sums.write(out);
        kept.write(out);
    }

    static Ledger read(Reader in, Layout layout, Plan plan) {
        Ledger ledger = new Ledger(layout, plan, in.whole());
        ledger.witnessed = in.whole();
        ledger.witness = in.table();
        ledger.sums.restore(in);
        ledger.kept = KeptDraws.read(in);
        return ledger;
    }
}
