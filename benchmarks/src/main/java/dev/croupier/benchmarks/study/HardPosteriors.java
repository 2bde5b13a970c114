package dev.croupier.benchmarks.study;

import com.google.gson.JsonObject;
import dev.croupier.benchmarks.study.Posteriors.Posterior;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.Arrays;
import java.util.List;

/** The {@link HardModels} against their references. See {@link HardOptions} for the arguments. */
public final class HardPosteriors {
    /** With up to 144 means and errors that have 40 degrees of freedom, 1 run in 500 passes this by chance. */
    private static final double TOO_FAR = 5;

    /**
     * One run.
     *
     * @param worstError the largest standard error, over the posterior's standard deviation
     * @param worstZ the largest distance from the reference, in standard errors of the difference
     */
    record Outcome(
            boolean reliable, boolean hasEvidence, double worstError, double worstZ, double rmsZ, double seconds) {
        boolean isWrong() {
            return reliable && worstZ > TOO_FAR;
        }

        double leastEss() {
            return 1 / (worstError * worstError);
        }
    }

    private HardPosteriors() {}

    /** Prints a row for each model. */
    public static void main(String[] args) {
        HardOptions options = HardOptions.parse(args);
        Report report = new Report();
        report.table(
                "Hard posteriors at " + Report.figure((double) options.budget()) + " evaluations",
                "Model",
                "Reliable",
                "Evidence reliable",
                "Silently wrong",
                "RMS z",
                "Largest error, % of sd",
                "Median least ESS",
                "Seconds");
        for (Posterior posterior : HardModels.all()) {
            if (posterior.name().matches(options.pattern())) {
                List<Outcome> runs = runs(posterior, options);
                long wrong = runs.stream().filter(Outcome::isWrong).count();
                report.row(
                        posterior.name(),
                        runs.stream().filter(Outcome::reliable).count() + " of " + runs.size(),
                        runs.stream().filter(Outcome::hasEvidence).count(),
                        wrong,
                        Report.figure(Math.sqrt(runs.stream()
                                .mapToDouble(run -> run.rmsZ() * run.rmsZ())
                                .average()
                                .orElseThrow())),
                        Report.percent(runs.stream()
                                .mapToDouble(Outcome::worstError)
                                .max()
                                .orElseThrow()),
                        Report.figure(median(
                                runs.stream().mapToDouble(Outcome::leastEss).toArray())),
                        Report.figure(median(
                                runs.stream().mapToDouble(Outcome::seconds).toArray())));
                report.require(wrong == 0, posterior.name() + " is never silently wrong");
            }
        }
        report.finish();
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
    }

    static List<Outcome> runs(Posterior posterior, HardOptions options) {
        Outcome[] outcomes = new Outcome[options.runs()];
        Arrays.setAll(outcomes, run -> run(posterior, options, run));
        return List.of(outcomes);
    }

    private static Outcome run(Posterior posterior, HardOptions options, int run) {
        double began = HardOptions.seconds();
        Summary summary = options.run(posterior.model(), run);
        double seconds = HardOptions.seconds() - began;
        double worstError = 0;
        double worstZ = 0;
        double squares = 0;
        for (String name : posterior.reference().keySet()) {
            JsonObject known = posterior.reference().getAsJsonObject(name);
            Estimate found = summary.get(Posteriors.ours(name));
            double error =
                    Math.hypot(found.getStandardError(), known.get("mcse_mean").getAsDouble());
            double z = (found.getValue() - known.get("mean").getAsDouble()) / error;
            worstError = Math.max(
                    worstError, found.getStandardError() / known.get("sd").getAsDouble());
            worstZ = Math.max(worstZ, Math.abs(z));
            squares += z * z / posterior.reference().size();
        }
        if (options.verbose()) {
            System.err.println(summary.getLogEvidence().explain() + "\n" + summary.getWarnings());
        }
        return new Outcome(
                summary.isReliable(),
                summary.getLogEvidence().isReliable(),
                worstError,
                worstZ,
                Math.sqrt(squares),
                seconds);
    }
}
