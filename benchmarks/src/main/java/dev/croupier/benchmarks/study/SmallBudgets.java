package dev.croupier.benchmarks.study;

import dev.croupier.Model;
import dev.croupier.Variable;
import dev.croupier.benchmarks.study.Failures.Failure;
import dev.croupier.distribution.Distributions;
import dev.croupier.engine.Stop;
import dev.croupier.result.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The default method on failure probabilities with few calls. Arguments: the number of seeds, and then the budgets; by
 * default 20, and 200, 500, 2,000, 19,999 and 20,000, where the method changes.
 */
public final class SmallBudgets {
    private static final long FIRST_SEED = 3_000_000;

    /** Its probability is by quadrature. */
    private static final Failure BEAM = new Failure("Beam", 1.17232e-5, Model.of(m -> {
        Variable strength = m.variable("strength", Distributions.logNormalWith(300, 30));
        Variable dead = m.variable("dead", Distributions.logNormalWith(80, 8));
        Variable live = m.variable("live", Distributions.gumbelWith(60, 15));
        m.tailProbability(Failures.EVENT, Double.NEGATIVE_INFINITY, 0, () -> strength.get() - dead.get() - live.get());
    }));

    /** Shares of the runs, but for the root mean square relative error. */
    private record Outcome(double error, double reliable, double silent) {
        static Outcome of(Failure failure, long budget, int seeds) {
            double truth = failure.probability();
            List<Estimate> runs = LongStream.range(FIRST_SEED, FIRST_SEED + seeds)
                    .mapToObj(seed -> failure.model()
                            .estimate(seed, Stop.evaluations(budget), 1)
                            .get(Failures.EVENT))
                    .toList();
            double squares = runs.stream()
                    .mapToDouble(run -> Math.pow(run.getValue() / truth - 1, 2))
                    .sum();
            List<Estimate> reliable = runs.stream().filter(Estimate::isReliable).toList();
            long silent = reliable.stream()
                    .filter(run -> !run.interval(0.95).contains(truth))
                    .count();
            return new Outcome(Math.sqrt(squares / seeds), (double) reliable.size() / seeds, (double) silent / seeds);
        }

        boolean isReliableWithin(double limit) {
            return error < limit && reliable >= 0.9;
        }

        @Override
        public String toString() {
            return Report.figure(100 * error) + (reliable < 1 ? " (" + Math.round(100 * reliable) + ")" : "");
        }
    }

    private SmallBudgets() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 20;
        List<Long> budgets = args.length > 1
                ? Arrays.stream(args).skip(1).map(Long::valueOf).toList()
                : List.of(200L, 500L, 2000L, 19_999L, 20_000L);
        Report report = new Report();
        report.table(
                "RMS relative error in % over " + seeds + " seeds (and % of runs reliable, if not all)",
                Stream.concat(Stream.of("Problem"), budgets.stream().map(budget -> Report.figure((double) budget)))
                        .toArray(String[]::new));
        List<Outcome> all = new ArrayList<>();
        int goodAt500 = 0;
        for (Failure failure :
                Stream.concat(Stream.of(BEAM), Failures.ALL.stream()).toList()) {
            List<Object> row = new ArrayList<>(List.of(failure.name()));
            for (long budget : budgets) {
                Outcome outcome = Outcome.of(failure, budget, seeds);
                row.add(outcome);
                all.add(outcome);
                if (failure.equals(BEAM)) {
                    report.require(budget != 200 || outcome.isReliableWithin(0.05), "the beam within 5% at 200 calls");
                } else if (budget == 500 && outcome.isReliableWithin(0.1)) {
                    goodAt500++;
                }
            }
            report.row(row.toArray());
        }
        double silent = all.stream().mapToDouble(Outcome::silent).average().orElseThrow();
        System.out.println("\nReliable, with a 95% interval that misses: " + Report.percent(silent) + "% of all runs.");
        if (budgets.contains(500L)) {
            System.out.println(
                    "Reliable and within 10% at 500 calls: " + goodAt500 + " of " + Failures.ALL.size() + ".");
            report.require(goodAt500 >= 14, "14 problems within 10% at 500 calls");
        }
        report.finish();
    }
}
