package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.percent;

import dev.croupier.Comparison;
import dev.croupier.result.Estimate;
import dev.croupier.result.RepeatedRuns;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * The named methods and the filter on fixed problems, most of them hostile: how often the 95% intervals hold the
 * truth, and how often the estimates that miss it say so. {@link Families} studies the default. Arguments: a number of
 * seeds (1,000 if none), and a pattern that the problems' names must contain.
 */
public final class Calibration {
    private static final int FULL = 1000;
    private static final double MAX_SILENT = 0.07;
    private static final double MAX_FLAGGED = 0.05;
    private static final double WIDEST = 1.5;
    /** For each problem in a short form, the chance that one which just meets a target is taken to miss it. */
    private static final double FALSE_ALARM = 1e-4;

    private final Report report = new Report();
    private final int seeds;
    private final Pattern wanted;

    private Calibration(int seeds, Pattern wanted) {
        this.seeds = seeds;
        this.wanted = wanted;
    }

    public static void main(String[] args) {
        Calibration study = new Calibration(
                args.length > 0 ? Integer.parseInt(args[0]) : FULL, Pattern.compile(args.length > 1 ? args[1] : ""));
        study.run("Ordinary problems", OrdinaryCases.all(), true);
        study.run("Hostile problems", HostileCases.all(), false);
        study.run("Ordinary sequences", SequenceCases.ordinary(), true);
        study.run("Hostile sequences", SequenceCases.hostile(), false);
        study.report.finish();
    }

    private void run(String title, List<Case> cases, boolean ordinary) {
        List<Case> chosen = cases.stream()
                .filter(each -> wanted.matcher(each.name()).find())
                .toList();
        if (chosen.isEmpty()) {
            return;
        }
        report.table(
                title,
                "Problem",
                "Evaluations",
                "± 1.96 SE covers %",
                "Covers %",
                "Flagged %",
                "Silent misses %",
                "Width");
        chosen.forEach(each -> judge(each, Comparison.repeat(each.run(), each.truth(), seeds, 1), ordinary));
    }

    private void judge(Case each, RepeatedRuns runs, boolean ordinary) {
        double textbook = (double) runs.getEstimates().stream()
                        .filter(run -> textbookCovers(run, each.truth()))
                        .count()
                / seeds;
        report.row(
                each.name(),
                each.stop(),
                percent(textbook),
                percent(runs.getCoverage()),
                percent(runs.getFlagged()),
                percent(runs.getSilentMisses()),
                String.format(Locale.ROOT, "%.2f", runs.getWidthRatio()));
        String name = each.name() + " (" + each.stop() + ")";
        boolean excepted = each.name().equals(HostileCases.UNDETECTABLE);
        report.require(excepted || runs.getSilentMisses() <= allowed(MAX_SILENT), name + " silent misses");
        if (ordinary && runs.getEvaluations() >= 1000) {
            report.require(runs.getFlagged() <= allowed(MAX_FLAGGED), name + " called reliable");
            // The real spread is a 95th percentile, which a short form measures too roughly to judge by.
            report.require(seeds < FULL || runs.getWidthRatio() <= WIDEST, name + " width");
        }
    }

    /** With no hits, the textbook's standard error is 0. */
    private static boolean textbookCovers(Estimate estimate, double truth) {
        return estimate.getValue() != 0 && Math.abs(estimate.getValue() - truth) <= 1.96 * estimate.getStandardError();
    }

    /** The target itself in the full study; in a short form, as much over it as chance explains. */
    private double allowed(double target) {
        return seeds >= FULL
                ? target
                : (double) BinomialDistribution.of(seeds, target).inverseSurvivalProbability(FALSE_ALARM) / seeds;
    }
}
