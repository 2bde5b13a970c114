package dev.croupier.benchmarks.study;

import dev.croupier.Methods;
import dev.croupier.benchmarks.family.Family;
import dev.croupier.engine.Stop;
import dev.croupier.method.Method;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import dev.croupier.result.EvaluationException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The default's RMS error over the least of those of the named methods, on Genz's cases and on instances of the
 * ordinary families. Arguments: the first instance, the instances a family, the seeds an instance, the evaluations, a
 * pattern that the names must contain, and {@code -v} to list each instance by its standard errors, which a few seeds
 * suffice for.
 */
public final class AgainstNamed {
    private static final double TARGET = 1.3;

    /** These families name a method themselves. */
    private static final Pattern NAMED = Pattern.compile("named methods|by importance");

    private static final List<Method> RIVALS =
            List.of(Methods.crude(), Methods.crude(Points.sobol()), Methods.vegas(), Methods.adaptiveMixture());

    /** Errors below this share of the answer are rounding's, and count as equal. */
    private static final double ROUNDING = 1e-10;

    private final Report report = new Report();
    private final int seeds;
    private final Stop until;
    private final boolean verbose;

    private record Subject(String name, double truth, double unit, Runner runner) {}

    private interface Runner {
        Estimate run(Method method, long seed, Stop until);
    }

    private AgainstNamed(int seeds, long evaluations, boolean verbose) {
        this.seeds = seeds;
        this.until = Stop.evaluations(evaluations);
        this.verbose = verbose;
    }

    public static void main(String[] args) {
        if (args.length < 4) {
            System.err.println("Usage: AgainstNamed FIRST_INSTANCE INSTANCES SEEDS EVALUATIONS [PATTERN [-v]]");
            System.exit(2);
        }
        long first = Long.parseLong(args[0]);
        Pattern wanted = Pattern.compile(args.length > 4 ? args[4] : "");
        AgainstNamed study = new AgainstNamed(Integer.parseInt(args[2]), Long.parseLong(args[3]), args.length > 5);
        study.report.table(
                "The default's error over the best named method's, at " + args[3] + " evaluations",
                "Family",
                "Instances",
                "Best method",
                "Geometric mean",
                "Over each instance's best",
                "Worst");
        for (Family family : Family.all()) {
            if (family.isOrdinary()
                    && !NAMED.matcher(family.name()).find()
                    && wanted.matcher(family.name()).find()) {
                study.compare(
                        family.name(),
                        LongStream.range(first, first + Long.parseLong(args[1]))
                                .mapToObj(family::instance)
                                .map(each -> new Subject(each.description(), each.truth(), each.unit(), each::run))
                                .toList());
            }
        }
        Genz.all().stream()
                .collect(Collectors.groupingBy(each -> "Genz: " + each.family(), TreeMap::new, Collectors.toList()))
                .forEach((name, cases) -> {
                    if (wanted.matcher(name).find()) {
                        study.compare(
                                name, cases.stream().map(AgainstNamed::subject).toList());
                    }
                });
        study.report.finish();
    }

    private static Subject subject(Genz integral) {
        return new Subject(
                "d " + integral.a().length,
                integral.exact(),
                Math.abs(integral.exact()),
                (method, seed, until) -> integral.estimator().using(method).estimate(seed, until, 1));
    }

    private void compare(String name, List<Subject> subjects) {
        double[] logRatios = new double[RIVALS.size()];
        DoubleSummaryStatistics overBest = new DoubleSummaryStatistics();
        for (Subject subject : subjects) {
            double ours = error(subject, Methods.automatic());
            double[] ratios = RIVALS.stream()
                    .mapToDouble(rival -> ours / error(subject, rival))
                    .toArray();
            Arrays.setAll(logRatios, k -> logRatios[k] + Math.log(ratios[k]) / subjects.size());
            overBest.accept(Math.log(Arrays.stream(ratios).max().orElseThrow()));
            if (verbose) {
                System.out.println("  "
                        + Arrays.stream(ratios).mapToObj(Report::figure).toList() + " " + subject.name() + ": "
                        + subject.runner().run(Methods.automatic(), 1, until).getMethod());
            }
        }
        int best = IntStream.range(0, RIVALS.size())
                .reduce((a, b) -> logRatios[b] > logRatios[a] ? b : a)
                .orElseThrow();
        report.row(
                name,
                subjects.size(),
                RIVALS.get(best),
                Report.figure(Math.exp(logRatios[best])),
                Report.figure(Math.exp(overBest.getAverage())),
                Report.figure(Math.exp(overBest.getMax())));
        report.require(Math.exp(logRatios[best]) <= TARGET, name);
    }

    /** Infinite for a method that refuses the problem, or fails on it. */
    private double error(Subject subject, Method method) {
        double squares = 0;
        for (long seed = 1; seed <= seeds; seed++) {
            Estimate estimate;
            try {
                estimate = subject.runner().run(method, seed, until);
            } catch (IllegalArgumentException | EvaluationException refused) {
                return Double.POSITIVE_INFINITY;
            }
            double error = Math.abs(estimate.getValue() - subject.truth());
            error = verbose && error < 3 * estimate.getStandardError() ? estimate.getStandardError() : error;
            squares += error * error;
        }
        return Double.isNaN(squares)
                ? Double.POSITIVE_INFINITY
                : Math.max(ROUNDING * subject.unit(), Math.sqrt(squares / seeds));
    }
}
