package dev.croupier.internal.diagnostics;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.internal.text.Digits;
import dev.croupier.internal.text.TextTable;
import dev.croupier.result.StopReason;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/**
 * What all the estimates of one report share.
 *
 * @param report its number in the run, from 1
 * @param proposal the one that the warm-up learned, or null
 * @param roles what sets some of the quantities apart
 */
public record RunFacts(
        long seed,
        long evaluations,
        long warmUpEvaluations,
        long report,
        StopReason stopReason,
        String method,
        MultivariateDistribution proposal,
        boolean defended,
        List<StageReport> stages,
        FaultTally faults,
        Roles roles) {
    /** The names of the quantities that a tolerance applies to, and of the declared quantiles and shortfalls. */
    public record Roles(List<String> held, List<String> tails) {
        static final Roles NONE = new Roles(List.of(), List.of());
    }

    /** The facts of a run with no warm-up to tell of. */
    public RunFacts(
            long seed,
            long evaluations,
            long warmUpEvaluations,
            long report,
            StopReason stopReason,
            String method,
            MultivariateDistribution proposal) {
        this(
                seed,
                evaluations,
                warmUpEvaluations,
                report,
                stopReason,
                method,
                proposal,
                false,
                List.of(),
                FaultTally.NONE,
                Roles.NONE);
    }

    /** The same facts, once the run has stopped. */
    public RunFacts stopped(StopReason reason) {
        return new RunFacts(
                seed,
                evaluations,
                warmUpEvaluations,
                report,
                reason,
                method,
                proposal,
                defended,
                stages,
                faults,
                roles);
    }

    public String describe() {
        String spent = Digits.count((double) evaluations) + (evaluations == 1 ? " evaluation" : " evaluations");
        spent += faults.count() == 0 ? "" : " (" + Digits.counted(faults.count(), "fault") + " excused)";
        spent += faults.solvers().isEmpty() ? "" : " (" + faults.solvers().counts() + ")";
        return stopReason == StopReason.RUNNING ? spent : spent + ", " + stopReason.words();
    }

    /** As {@link #describe()}, for one estimate: a tolerance that was met by others says nothing of it. */
    public String describe(String name) {
        List<String> held = roles.held();
        if (stopReason != StopReason.TOLERANCE_MET || held.isEmpty() || held.contains(name)) {
            return describe();
        }
        String others = held.size() == 1 ? '"' + held.get(0) + '"' : "other quantities";
        return stopped(StopReason.RUNNING).describe() + ", stopped by the tolerance on " + others;
    }

    /** A line for each stage of the warm-up, and one for the main run. */
    public String explain() {
        List<StageReport> lines = new ArrayList<>(stages);
        long untold = warmUpEvaluations
                - stages.stream().mapToLong(StageReport::evaluations).sum();
        if (untold > 0) {
            lines.add(new StageReport("warm-up", untold, "no details were kept"));
        }
        lines.add(new StageReport("main run", evaluations - warmUpEvaluations, method));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("stage", "evaluations")));
        lines.forEach(line -> rows.add(List.of(line.stage(), Digits.count((double) line.evaluations()))));
        Iterator<String> table = TextTable.of(rows).lines().iterator();
        StringJoiner text = new StringJoiner("\n").add(table.next());
        lines.forEach(line -> text.add(table.next() + "  " + line.finding()));
        if (faults.count() > 0) {
            text.add(Digits.counted(faults.count(), "fault") + " counted as zero; first, " + faults.message());
        }
        if (!faults.solvers().isEmpty()) {
            text.add(faults.solvers().counts() + "; first, " + faults.solvers().message());
        }
        return text.toString();
    }
}
