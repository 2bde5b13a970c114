package dev.croupier.benchmarks.study;

import dev.croupier.result.Estimate;
import dev.croupier.result.Interval;
import dev.croupier.sequence.Filtered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * How often the filter's intervals hold a Kalman filter's answers, at up to 50 steps of each series. Arguments: the
 * number of particles, the number of seeds, and optionally a pattern for the names of the cases.
 */
public final class FilterStudy {
    private static final int MAX_STEPS = 50;

    private FilterStudy() {}

    public static void main(String[] args) {
        int particles = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
        System.out.println("Reliable %, reliable but wrong % (mean; worst step), width over that needed");
        System.out.printf(Locale.ROOT, "%-16s %-32s%s%n", particles + " particles", "means", "log likelihood");
        for (FilterCases.Series each : FilterCases.all()) {
            if (args.length < 3 || each.name().matches(args[2])) {
                study(each, particles, seeds);
            }
        }
    }

    private static void study(FilterCases.Series problem, int particles, int seeds) {
        List<Score> means = new ArrayList<>();
        List<Score> likelihoods = new ArrayList<>();
        int stride = (problem.steps() + MAX_STEPS - 1) / MAX_STEPS;
        for (int seed = 0; seed < seeds; seed++) {
            Filtered[] steps = problem.run(particles, seed);
            for (int t = steps.length - 1, k = 0, m = 0; t >= 0; t -= stride) {
                List<Estimate> estimates = steps[t].getEstimates();
                for (int j = 0; j < estimates.size(); j++) {
                    score(means, m++, t, seeds).add(estimates.get(j), problem.trueMean(t, j));
                }
                score(likelihoods, k++, t, seeds).add(steps[t].getLogLikelihood(), problem.trueLogLikelihood(t));
            }
        }
        System.out.printf(Locale.ROOT, "%-16s %-32s%s%n", problem.name(), describe(means), describe(likelihoods));
    }

    private static Score score(List<Score> scores, int index, int t, int seeds) {
        if (index == scores.size()) {
            scores.add(new Score(t + 1, seeds));
        }
        return scores.get(index);
    }

    private static String describe(List<Score> scores) {
        double runs = scores.get(0).runs;
        Score worst = scores.stream().max(Comparator.comparingInt(s -> s.wrong)).orElseThrow();
        return String.format(
                Locale.ROOT,
                "%5.1f %4.1f %4.1f at %-4d %.2f",
                100 * scores.stream().mapToInt(s -> s.reliable).average().orElseThrow() / runs,
                100 * scores.stream().mapToInt(s -> s.wrong).average().orElseThrow() / runs,
                100 * worst.wrong / runs,
                worst.step,
                scores.stream()
                        .filter(s -> s.reliable > 0)
                        .mapToDouble(Score::width)
                        .average()
                        .orElse(Double.NaN));
    }

    /** One quantity at one step, over the seeds. */
    private static final class Score {
        final int step;
        final double[] errors;
        int runs;
        int reliable;
        int wrong;
        double halfWidths;

        Score(int step, int seeds) {
            this.step = step;
            this.errors = new double[seeds];
        }

        void add(Estimate estimate, double truth) {
            errors[runs++] = Math.abs(estimate.getValue() - truth);
            if (estimate.isReliable()) {
                Interval interval = estimate.interval(0.95);
                reliable++;
                wrong += interval.getLower() <= truth && truth <= interval.getUpper() ? 0 : 1;
                halfWidths += interval.getHalfWidth();
            }
        }

        /** The mean half-width over the one that would hold 95% of the errors. */
        double width() {
            Arrays.sort(errors);
            return halfWidths / reliable / Math.max(1e-12, errors[(int) (0.95 * runs)]);
        }
    }
}
