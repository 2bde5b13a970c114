package dev.croupier.benchmarks.study;

import dev.croupier.Estimator;
import dev.croupier.Methods;
import dev.croupier.Targets;
import dev.croupier.distribution.Normal;
import dev.croupier.engine.Stop;
import dev.croupier.method.Points;
import dev.croupier.result.Estimate;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * A call on the arithmetic mean of m prices, by the default and by plain Sobol points: the spread between seeds, and
 * the median time on one thread, in turns. Its argument is the number of seeds.
 */
public final class AsianCall {
    private static final Stop BUDGET = Stop.evaluations(100_000);
    private static final double SPOT = 100;
    private static final double STRIKE = 100;
    private static final double RATE = 0.05;
    private static final double VOLATILITY = 0.3;

    private AsianCall() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 20;
        Report report = new Report();
        report.table(
                "An Asian call at 100,000 evaluations",
                "m",
                "Value",
                "Default: spread",
                "Standard error",
                "Sobol: spread",
                "Time over Sobol's");
        for (int m : new int[] {16, 252}) {
            Estimator<Estimate> call = call(m);
            DescriptiveStatistics values = new DescriptiveStatistics();
            DescriptiveStatistics errors = new DescriptiveStatistics();
            DescriptiveStatistics plain = new DescriptiveStatistics();
            DescriptiveStatistics ratios = new DescriptiveStatistics();
            for (long seed = 1; seed <= seeds; seed++) {
                long start = System.nanoTime();
                Estimate estimate = call.estimate(seed, BUDGET, 1);
                long between = System.nanoTime();
                plain.addValue(call.using(Methods.crude(Points.sobol()))
                        .estimate(seed, BUDGET, 1)
                        .getValue());
                ratios.addValue((double) (between - start) / (double) (System.nanoTime() - between));
                values.addValue(estimate.getValue());
                errors.addValue(estimate.getStandardError());
            }
            report.row(
                    m,
                    String.format(Locale.ROOT, "%.4f", values.getMean()),
                    Report.figure(values.getStandardDeviation()),
                    Report.figure(errors.getQuadraticMean()),
                    Report.figure(plain.getStandardDeviation()),
                    Report.figure(ratios.getPercentile(50)));
            report.require(values.getStandardDeviation() < 0.001, "an error under 0.001 at m = " + m);
        }
        report.finish();
    }

    private static Estimator<Estimate> call(int m) {
        double drift = (RATE - VOLATILITY * VOLATILITY / 2) / m;
        double shock = VOLATILITY / Math.sqrt(m);
        return Targets.of(Normal.of(0, 1).repeated(m)).expectation(z -> {
            double logPrice = 0;
            double sum = 0;
            for (double step : z) {
                logPrice += drift + shock * step;
                sum += Math.exp(logPrice);
            }
            return Math.exp(-RATE) * Math.max(0, SPOT * sum / m - STRIKE);
        });
    }
}
