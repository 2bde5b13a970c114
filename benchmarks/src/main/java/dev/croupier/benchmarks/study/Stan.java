package dev.croupier.benchmarks.study;

import dev.croupier.benchmarks.study.HardPosteriors.Outcome;
import dev.croupier.benchmarks.study.Posteriors.Posterior;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The least effective sample size for each second of one core, beside Stan's, with its compiling left out. It needs
 * Rscript with rstan and jsonlite, so CI does not run it. See {@link HardOptions} for the arguments.
 */
public final class Stan {
    private static final Map<String, String> FILES = Map.of(
            "seeds", "seeds_data-seeds_model",
            "rats", "rats_data-rats_model",
            "radon", "radon_mn-radon_variable_intercept_centered",
            "irt_2pl", "irt_2pl-irt_2pl");

    private Stan() {}

    /** Prints a row for each model, of medians over the runs. */
    public static void main(String[] args) throws IOException, InterruptedException {
        HardOptions options = HardOptions.parse(args);
        Report report = new Report();
        report.table(
                "Least ESS a second",
                "Model",
                "ESS",
                "Seconds",
                "A second",
                "Stan's ESS",
                "Seconds",
                "A second",
                "Ratio");
        for (Posterior posterior : HardModels.all()) {
            if (FILES.containsKey(posterior.name()) && posterior.name().matches(options.pattern())) {
                List<double[]> theirs = stan(posterior.name(), options);
                List<Outcome> runs = HardPosteriors.runs(posterior, options);
                boolean right = runs.stream().allMatch(run -> run.reliable() && !run.isWrong());
                report.require(right, posterior.name() + " is reliable and agrees with its reference");
                List<double[]> ours = runs.stream()
                        .map(run -> new double[] {run.leastEss(), run.seconds()})
                        .toList();
                report.row(
                        posterior.name(),
                        Report.figure(median(ours, 0)),
                        Report.figure(median(ours, 1)),
                        Report.figure(rate(ours)),
                        Report.figure(median(theirs, 0)),
                        Report.figure(median(theirs, 1)),
                        Report.figure(rate(theirs)),
                        Report.figure(rate(ours) / rate(theirs)));
                report.require(rate(ours) >= rate(theirs), posterior.name() + " at least equals Stan");
            }
        }
        report.finish();
    }

    private static double median(List<double[]> runs, int column) {
        return HardPosteriors.median(
                runs.stream().mapToDouble(run -> run[column]).toArray());
    }

    private static double rate(List<double[]> runs) {
        return HardPosteriors.median(
                runs.stream().mapToDouble(run -> run[0] / run[1]).toArray());
    }

    /** Each run's least effective sample size and seconds. */
    private static List<double[]> stan(String name, HardOptions options) throws IOException, InterruptedException {
        Path benchmarks = Path.of(System.getProperty("croupier.root", "."), "benchmarks");
        Path cache = Files.createDirectories(benchmarks.resolve("target/stan")).resolve(name + ".rds");
        Process process = new ProcessBuilder(
                        "Rscript",
                        benchmarks.resolve("stan/sample.R").toString(),
                        benchmarks.resolve("stan/" + name + ".stan").toString(),
                        ReferenceData.path("hard-posteriors/" + FILES.get(name) + ".json")
                                .toString(),
                        cache.toString(),
                        Long.toString(options.firstSeed()),
                        Integer.toString(options.runs()))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<double[]> runs = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith("result "))
                .map(line -> line.split(" ", -1))
                .map(words -> new double[] {Double.parseDouble(words[1]), Double.parseDouble(words[2])})
                .toList();
        if (process.waitFor() != 0 || runs.size() != options.runs()) {
            throw new IOException("rstan did not finish " + name + ": see its messages above");
        }
        return runs;
    }
}
