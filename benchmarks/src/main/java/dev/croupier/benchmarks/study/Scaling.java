package dev.croupier.benchmarks.study;

import dev.croupier.Model;
import dev.croupier.engine.Stop;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import dev.croupier.result.Summary;
import java.util.Arrays;

/**
 * The time that a random-effects model takes to one accuracy, with ten times the groups and data at each step. The
 * arguments are the first seed, the number of runs and the numbers of groups. Run it with {@code -Xmx512m}.
 */
public final class Scaling {
    private static final int DATA_PER_GROUP = 10;

    /** Every mean's standard error is then under 3.2% of its posterior standard deviation. */
    private static final int EFFECTIVE = 1000;

    private static final double MAX_RATIO = 30;

    private Scaling() {}

    /** Prints a row for each size. */
    public static void main(String[] args) {
        long first = Long.parseLong(args[0]);
        int runs = Integer.parseInt(args[1]);
        Report report = new Report();
        report.table(
                "Random effects to " + EFFECTIVE + " effective samples",
                "Groups",
                "Reliable",
                "Least ESS",
                "Evaluations",
                "Seconds",
                "Ratio");
        double before = Double.NaN;
        for (String size : Arrays.copyOfRange(args, 2, args.length)) {
            Model model = model(Integer.parseInt(size));
            double[] seconds = new double[runs];
            double[] evaluations = new double[runs];
            double least = Double.POSITIVE_INFINITY;
            int reliable = 0;
            for (int run = 0; run < runs; run++) {
                double began = HardOptions.seconds();
                Summary summary = model.estimate(first + run, Stop.effectiveSamples(EFFECTIVE), 1);
                seconds[run] = HardOptions.seconds() - began;
                evaluations[run] = (double) summary.getEvaluations();
                reliable += summary.isReliable() ? 1 : 0;
                least = Math.min(
                        least,
                        summary.getEstimates().stream()
                                .mapToDouble(Estimate::getEffectiveSampleSize)
                                .min()
                                .orElseThrow());
            }
            double ratio = HardPosteriors.median(seconds) / before;
            before = HardPosteriors.median(seconds);
            report.row(
                    size,
                    reliable + " of " + runs,
                    Report.figure(least),
                    Report.figure(HardPosteriors.median(evaluations)),
                    Report.figure(before),
                    Double.isNaN(ratio) ? "" : Report.figure(ratio));
            report.require(!(ratio > MAX_RATIO), size + " groups take at most 30 times as long");
        }
        report.finish();
    }

    /** Like the radon model, on data drawn from it. */
    private static Model model(int groups) {
        RandomStream random = RandomStream.of(groups);
        double[] effects = new double[groups];
        Arrays.setAll(effects, j -> 1.5 + 0.3 * random.nextGaussian());
        int[] group = new int[groups * DATA_PER_GROUP];
        double[] x = new double[group.length];
        double[] y = new double[group.length];
        Arrays.setAll(group, i -> random.nextInt(groups));
        Arrays.setAll(x, i -> random.nextUniform() < 0.2 ? 1 : 0);
        Arrays.setAll(y, i -> effects[group[i]] - 0.7 * x[i] + 0.7 * random.nextGaussian());
        return Model.of(m -> HardModels.randomEffects(m, groups, group, x, y));
    }
}
