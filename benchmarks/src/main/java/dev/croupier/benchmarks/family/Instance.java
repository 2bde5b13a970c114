package dev.croupier.benchmarks.family;

import static java.lang.Math.abs;

import dev.croupier.engine.Stop;
import dev.croupier.method.Method;
import dev.croupier.result.Estimate;
import dev.croupier.result.Interval;

/**
 * One problem of a family, with its stop rule and its seed.
 *
 * @param truth NaN if there is none, as for a divergent integral
 * @param unit the size of an error of 100%: the truth itself, a scale for a mean that may be 0, or 1 for a log
 * @param findability the share of a wide search's draws that lead to a narrow mode; NaN where there is no such mode
 */
public record Instance(
        String description,
        double truth,
        double unit,
        double findability,
        long budget,
        Stop until,
        long runSeed,
        Problem.Run estimator) {
    /** Truths are good to about ten digits, and some estimates to more. */
    private static final double ACCURACY = 1e-10;

    /** Runs on one thread. */
    public Estimate run() {
        return run(null, runSeed, until);
    }

    /** Runs on one thread by another method, or by its own if that is null. */
    public Estimate run(Method method, long seed, Stop stop) {
        return estimator.apply(method, seed, stop);
    }

    /** Whether the 95% interval holds the truth. */
    public boolean isCoveredBy(Estimate estimate) {
        if (Double.isNaN(estimate.getValue())) {
            return false;
        }
        Interval interval = estimate.interval(0.95);
        return interval.getLower() - slack() <= truth && truth <= interval.getUpper() + slack();
    }

    /** The error in standard errors; infinite if there is no truth or no value. */
    public double z(Estimate estimate) {
        double z = (estimate.getValue() - truth) / Math.max(estimate.getStandardError(), slack());
        return Double.isNaN(z) ? Double.POSITIVE_INFINITY : z;
    }

    private double slack() {
        return ACCURACY * Math.max(abs(truth), unit);
    }
}
