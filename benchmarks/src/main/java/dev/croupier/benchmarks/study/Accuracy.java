package dev.croupier.benchmarks.study;

import static dev.croupier.benchmarks.study.Report.figure;
import static dev.croupier.benchmarks.study.Report.percent;

import com.google.gson.JsonObject;
import dev.croupier.Comparison;
import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.PointTarget;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import dev.croupier.result.RepeatedRuns;
import dev.croupier.result.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The default method's error on reference problems, with no settings and its warm-up counted. Arguments: a number of
 * seeds (20 if none), and any of the parts integrals, genz, posteriors, shapes, dimensions and rare (all if none).
 */
public final class Accuracy {
    private static final int GENZ_EVALUATIONS = 50_000;

    private final Report report = new Report();
    private final int seeds;

    private Accuracy(int seeds) {
        this.seeds = seeds;
    }

    public static void main(String[] args) {
        boolean counted = args.length > 0 && args[0].matches("\\d+");
        Accuracy study = new Accuracy(counted ? Integer.parseInt(args[0]) : 20);
        Map<String, Runnable> parts = new LinkedHashMap<>();
        parts.put("integrals", study::integrals);
        parts.put("genz", study::genz);
        parts.put("posteriors", study::posteriors);
        parts.put("shapes", study::shapes);
        parts.put("dimensions", study::dimensions);
        parts.put("rare", study::rare);
        List<String> asked = Arrays.asList(args).subList(counted ? 1 : 0, args.length);
        if (!parts.keySet().containsAll(asked)) {
            throw new IllegalArgumentException("parts must be among " + parts.keySet() + ", but were " + asked);
        }
        (asked.isEmpty() ? parts.keySet() : asked)
                .forEach(name -> parts.get(name).run());
        study.report.finish();
    }

    private RepeatedRuns repeat(Estimator<Estimate> estimator, double truth, long evaluations) {
        return Comparison.repeat(seed -> estimator.estimate(seed, Stop.evaluations(evaluations), 1), truth, seeds, 1);
    }

    /** The method that most of the runs chose. */
    private static String usual(RepeatedRuns runs) {
        return runs.getEstimates().stream()
                .map(estimate -> estimate.getMethod().replaceAll(".*(VEGAS|mixture|subset|crude|widened).*", "$1"))
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private void integrals() {
        report.table(
                "Integrals", "Integral", "Evaluations", "Published error", "RMS error", "Gain", "Flagged %", "Chose");
        for (VegasIntegrals.Row row : VegasIntegrals.ALL) {
            RepeatedRuns runs = repeat(row.estimator(), row.exact(), row.evaluations());
            double error = runs.getRmsError();
            report.row(
                    row.name(),
                    figure(row.evaluations()),
                    figure(row.published()),
                    figure(error),
                    figure(row.published() / error),
                    percent(runs.getFlagged()),
                    usual(runs));
            report.require(error < row.published(), row.name() + " below its published error");
        }
    }

    private void genz() {
        report.table("Genz's families: crude Monte Carlo's RMS error over ours", "Family", "d = 2", "d = 5", "d = 10");
        Map<String, List<Genz>> families = Genz.all().stream()
                .collect(Collectors.groupingBy(Genz::family, LinkedHashMap::new, Collectors.toList()));
        families.forEach((family, cases) -> {
            IntFunction<String> gains = d -> cases.stream()
                    .filter(each -> each.a().length == d)
                    .map(each -> figure(gain(each)))
                    .collect(Collectors.joining("; "));
            report.row(family, gains.apply(2), gains.apply(5), gains.apply(10));
        });
    }

    private double gain(Genz integral) {
        double ours =
                repeat(integral.estimator(), integral.exact(), GENZ_EVALUATIONS).getRmsError();
        RepeatedRuns crude = repeat(integral.estimator().using(Methods.crude()), integral.exact(), GENZ_EVALUATIONS);
        // Two equal methods' mean squares are in the ratio F(seeds, seeds); this is its lower 0.1% point, or near it.
        double chance = Math.exp(-3.2 / Math.sqrt(seeds - 1));
        report.require(
                crude.getRmsError() / ours > chance,
                integral.family() + " in " + integral.a().length + " dimensions no worse than crude");
        return crude.getRmsError() / ours;
    }

    private void posteriors() {
        report.table(
                "Posteriors at 100,000 evaluations: the worst parameter",
                "Model",
                "Standard error, % of sd",
                "Spread between runs, % of sd",
                "Gap to reference, in its errors",
                "Reliable %");
        for (Posteriors.Posterior posterior : Posteriors.all()) {
            List<Summary> runs = LongStream.range(0, seeds)
                    .mapToObj(seed -> posterior.model().estimate(seed, Stop.evaluations(100_000)))
                    .toList();
            double claimed = 0;
            double spread = 0;
            double gap = 0;
            for (String name : posterior.reference().keySet()) {
                JsonObject known = posterior.reference().getAsJsonObject(name);
                List<Estimate> means =
                        runs.stream().map(run -> run.get(Posteriors.ours(name))).toList();
                RepeatedRuns errors = new RepeatedRuns(means, known.get("mean").getAsDouble(), 0);
                double sd = known.get("sd").getAsDouble();
                claimed = Math.max(
                        claimed,
                        means.stream()
                                        .mapToDouble(Estimate::getStandardError)
                                        .max()
                                        .orElseThrow()
                                / sd);
                spread = Math.max(spread, Math.sqrt(errors.getVariance()) / sd);
                gap = Math.max(
                        gap,
                        errors.getRmsError()
                                / Math.hypot(known.get("mcse_mean").getAsDouble(), Math.sqrt(errors.getVariance())));
            }
            double reliable = (double) runs.stream().filter(Summary::isReliable).count() / seeds;
            report.row(posterior.name(), figure(100 * claimed), figure(100 * spread), figure(gap), percent(reliable));
            // Some 40 reference means, each off by its own error: one passes 4 of those by chance 0.3% of the time.
            report.require(
                    claimed < 0.01 && gap < 4 && reliable >= 0.9,
                    posterior.name() + " within 1% of its sd, and reliable");
        }
    }

    private void shapes() {
        report.table("Shapes at 100,000 evaluations", "Quantity", "RMS error", "Coverage %", "Flagged %");
        shape(
                "two modes, 5-D: the lesser's weight",
                Shapes.twoModes(5).probability(x -> x[0] < 1.5),
                0.3 * (1 - 1.9e-8));
        shape("two modes, 5-D: log evidence", Shapes.twoModes(5).logNormalisingConstant(), 0);
        shape(
                "correlated normal, 30-D: a mean of sd 1",
                Shapes.correlatedNormal(30).expectation(x -> x[0]),
                3);
        shape(
                "correlated normal, 30-D: log evidence",
                Shapes.correlatedNormal(30).logNormalisingConstant(),
                0);
    }

    private void shape(String name, Estimator<Estimate> estimator, double truth) {
        RepeatedRuns runs = repeat(estimator, truth, 100_000);
        report.row(name, figure(runs.getRmsError()), percent(runs.getCoverage()), percent(runs.getFlagged()));
        report.require(runs.getRmsError() < 0.01, name + " within 0.01");
    }

    private void dimensions() {
        report.table(
                "Log evidence at 100,000 evaluations, by dimension",
                "Target",
                "Dimension",
                "RMS error",
                "Flagged %",
                "Silent misses %");
        Map<String, IntFunction<PointTarget>> targets = new LinkedHashMap<>();
        targets.put("correlated normal", Shapes::correlatedNormal);
        targets.put("logistics", Shapes::logistics);
        targets.forEach((name, target) -> {
            for (int d : new int[] {30, 60, 100, 150, 300}) {
                RepeatedRuns runs = repeat(target.apply(d).logNormalisingConstant(), 0, 100_000);
                report.row(
                        name,
                        d,
                        figure(runs.getRmsError()),
                        percent(runs.getFlagged()),
                        percent(runs.getSilentMisses()));
            }
        });
    }

    private void rare() {
        report.table(
                "Rare events at 50,000 evaluations", "Problem", "Probability", "RMS error %", "Flagged %", "Chose");
        int loose = 0;
        for (Failures.Failure failure : Failures.ALL) {
            double error = failure(failure, failure.name(), 50_000);
            loose += error < 0.03 ? 0 : 1;
            report.require(error < 0.2, failure.name() + " within 20%");
        }
        report.require(loose <= 3, "all but three rare events within 3%");
        report.require(
                failure(Failures.named("Difference"), "Difference at 40,000", 40_000) < 0.01, "Difference within 1%");
    }

    private double failure(Failures.Failure failure, String name, long evaluations) {
        RepeatedRuns runs = Comparison.repeat(
                seed -> failure.model()
                        .estimate(seed, Stop.evaluations(evaluations), 1)
                        .get(Failures.EVENT),
                failure.probability(),
                seeds,
                1);
        double error = runs.getRmsError() / failure.probability();
        report.row(name, figure(failure.probability()), figure(100 * error), percent(runs.getFlagged()), usual(runs));
        return error;
    }
}
