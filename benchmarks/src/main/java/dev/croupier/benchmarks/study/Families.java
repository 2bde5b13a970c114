package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.percent;

import dev.croupier.benchmarks.family.Family;
import dev.croupier.benchmarks.family.Instance;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * How often a reliable answer is wrong, on generated problems of which each is run once. Arguments: the first seed, the
 * number of runs a family, a pattern that the families' names must contain, and {@code -v} to list the bad runs. The
 * system property {@code threads} limits the cores used. Seeds below 10,000 are for tuning, and those from 1,000,000
 * for published figures only.
 */
public final class Families {
    private static final int FULL = 400;
    private static final double MAX_SILENT = 0.055;
    private static final double MAX_SILENT_IN_FAMILY = 0.08;
    private static final double MAX_GROSS = 0.002;
    private static final double MAX_GROSS_IN_FAMILY = 0.01;
    private static final double MAX_FLAGGED = 0.1;
    private static final long FAIR_BUDGET = 2000;
    private static final double GROSS = 6;
    private static final double NOTABLE = 3.5;
    /** For each limit in a short form, the chance that a method which just meets it is taken to miss it. */
    private static final double FALSE_ALARM = 1e-4;
    /** Bins of the number of draws that would lead to a narrow mode, if the whole budget went on a wide search. */
    private static final double[] FINDS = {0, 0.1, 1, 10, 100, 1000, Double.POSITIVE_INFINITY};
    /** With fewer such draws than this, a search on part of the budget cannot be held to find the mode. */
    private static final double FINDABLE = 10;

    private final Report report = new Report();
    private final int runs;
    private final boolean verbose;

    /** A run gives an estimate or an exception. */
    private record Run(
            Family family, long seed, Instance instance, Estimate estimate, RuntimeException thrown, double seconds) {
        static Run of(Family family, long seed) {
            Instance instance = family.instance(seed);
            double start = cpuSeconds();
            try {
                return new Run(family, seed, instance, instance.run(), null, cpuSeconds() - start);
            } catch (RuntimeException e) {
                return new Run(family, seed, instance, null, e, cpuSeconds() - start);
            }
        }

        private static double cpuSeconds() {
            return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
        }

        double finds() {
            return instance.findability() * instance.budget();
        }

        boolean excepted() {
            return finds() < FINDABLE;
        }

        boolean threw() {
            return thrown != null;
        }

        boolean crashed() {
            return threw() && !(thrown instanceof EvaluationException);
        }

        boolean reliable() {
            return !threw() && estimate.isReliable();
        }

        boolean silent() {
            return reliable() && !instance.isCoveredBy(estimate);
        }

        boolean silentBeyond(double standardErrors) {
            return silent() && Math.abs(instance.z(estimate)) > standardErrors;
        }

        boolean gross() {
            return silentBeyond(GROSS);
        }

        @Override
        public String toString() {
            String outcome = threw()
                    ? thrown.toString().lines().findFirst().orElseThrow()
                    : String.format(
                            Locale.ROOT,
                            "z %.3g, %.8g for %.8g; %s; %s",
                            instance.z(estimate),
                            estimate.getValue(),
                            instance.truth(),
                            estimate.getMethod(),
                            estimate.getWarnings().stream()
                                    .map(warning -> warning.getKind() + ": " + warning.getCause())
                                    .toList());
            return family + ", seed " + seed + " (" + instance.description() + "): " + outcome;
        }
    }

    private Families(int runs, boolean verbose) {
        this.runs = runs;
        this.verbose = verbose;
    }

    public static void main(String[] args) {
        List<String> plain =
                Arrays.stream(args).filter(arg -> !arg.equals("-v")).toList();
        Pattern wanted = Pattern.compile(plain.size() > 2 ? plain.get(2) : "");
        List<Family> families = Family.all().stream()
                .filter(family -> wanted.matcher(family.name()).find())
                .toList();
        if (plain.size() < 2 || plain.size() > 3 || Integer.parseInt(plain.get(1)) < 1 || families.isEmpty()) {
            System.err.println("Usage: Families FIRST_SEED RUNS [PATTERN] [-v], for any of " + Family.all());
            System.exit(2);
        }
        Families study = new Families(Integer.parseInt(plain.get(1)), plain.size() < args.length);
        ExecutorService pool = Executors.newFixedThreadPool(
                Integer.getInteger("threads", Runtime.getRuntime().availableProcessors()));
        try {
            study.run(families, Long.parseLong(plain.get(0)), pool);
        } finally {
            pool.shutdownNow();
        }
        study.report.finish();
    }

    private void run(List<Family> families, long first, ExecutorService pool) {
        report.table(
                "Families, seeds " + first + " to " + (first + runs - 1),
                "Family",
                "Runs",
                "Reliable %",
                "Silent misses %",
                "Gross %",
                "Threw %",
                "CPU seconds");
        List<Run> all = new ArrayList<>();
        for (Family family : families) {
            List<CompletableFuture<Run>> started = LongStream.range(first, first + runs)
                    .mapToObj(seed -> CompletableFuture.supplyAsync(() -> Run.of(family, seed), pool))
                    .toList();
            List<Run> done = started.stream().map(CompletableFuture::join).toList();
            judge(family + (family.isOrdinary() ? " (ordinary)" : ""), done, MAX_SILENT_IN_FAMILY, MAX_GROSS_IN_FAMILY);
            done.forEach(this::describe);
            all.addAll(done);
        }
        judge("overall", all, MAX_SILENT, MAX_GROSS);
        List<Run> fair = only(all, run -> run.family.isOrdinary() && run.instance.budget() >= FAIR_BUDGET);
        if (!fair.isEmpty()) {
            System.out.println("\nReliable: " + share(fair, Run::reliable) + "% of the " + fair.size()
                    + " ordinary runs with a budget of " + Report.figure(FAIR_BUDGET) + " or more.");
            limit(fair, run -> !run.reliable(), MAX_FLAGGED, "ordinary runs called reliable");
        }
        narrowModes(only(all, run -> !Double.isNaN(run.instance.findability())));
        int crashes = only(all, Run::crashed).size();
        report.require(crashes == 0, crashes + " runs ended with an exception other than EvaluationException");
    }

    /** Runs whose narrow mode no search could find are shown, but are not held to the limits. */
    private void judge(String name, List<Run> done, double maxSilent, double maxGross) {
        row(name, done);
        List<Run> held = only(done, run -> !run.excepted());
        if (!held.isEmpty() && held.size() < done.size()) {
            row(name + ", less unfindable modes", held);
        }
        limit(held, Run::silent, maxSilent, name + " silent misses");
        limit(held, Run::gross, maxGross, name + " gross misses");
    }

    private void row(String name, List<Run> done) {
        report.row(
                name,
                done.size(),
                share(done, Run::reliable),
                share(done, Run::silent),
                share(done, Run::gross),
                share(done, Run::threw),
                String.format(
                        Locale.ROOT,
                        "%.1f",
                        done.stream().mapToDouble(Run::seconds).sum()));
    }

    private void describe(Run run) {
        if (run.crashed()) {
            System.out.println("CRASHED " + run);
            run.thrown.printStackTrace();
        } else if (verbose && runs == 1) {
            System.out.println(run + "\n" + (run.threw() ? run.thrown : run.estimate + "\n" + run.estimate.explain()));
        } else if (verbose && run.silentBeyond(NOTABLE)) {
            System.out.println((run.gross() ? "GROSS " : "SILENT ") + run);
        } else if (verbose && run.family.isOrdinary() && !run.reliable()) {
            System.out.println((run.threw() ? "THREW " : "FLAGGED ") + run);
        }
    }

    private void narrowModes(List<Run> narrow) {
        if (narrow.isEmpty()) {
            return;
        }
        report.table(
                "Narrow modes, by the share of a wide search that leads to them",
                "Share × budget",
                "Runs",
                "Reliable %",
                "Silent misses %",
                "Gross %");
        for (int i = 1; i < FINDS.length; i++) {
            double from = FINDS[i - 1];
            double to = FINDS[i];
            List<Run> bin = only(narrow, run -> from <= run.finds() && run.finds() < to);
            if (!bin.isEmpty()) {
                report.row(
                        Report.figure(from) + (Double.isInfinite(to) ? " or more" : " to " + Report.figure(to)),
                        bin.size(),
                        share(bin, Run::reliable),
                        share(bin, Run::silent),
                        share(bin, Run::gross));
            }
        }
    }

    /** The target itself in the full study; in a short form, as much over it as chance explains. */
    private void limit(List<Run> done, Predicate<Run> bad, double target, String name) {
        double allowed = runs >= FULL
                ? target * done.size()
                : BinomialDistribution.of(done.size(), target).inverseSurvivalProbability(FALSE_ALARM);
        report.require(only(done, bad).size() <= allowed, name);
    }

    private static List<Run> only(List<Run> done, Predicate<Run> test) {
        return done.stream().filter(test).toList();
    }

    private static String share(List<Run> done, Predicate<Run> test) {
        return percent((double) only(done, test).size() / done.size());
    }
}
