package dev.croupier.internal.smc.transport;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a histogram to each count that takes few values. Many histograms are many parameters, so they are shrunk towards
 * the priors under one common tilt, prior(k)·exp(θk), by as much as their means' scatter about that allows (James and
 * Stein, 1961).
 */
final class CountFit {
    /** A count that spans more values than this is fitted as if it were continuous. */
    private static final int MAX_VALUES = 32;

    private static final double MAX_TILT = 30;
    private static final int BISECTIONS = 24;

    /** The effective draws that every value is credited with. */
    private static final double PSEUDO_COUNT = 0.25;

    private CountFit() {}

    /** The shares of the values seen and of their neighbours in the support, and their log priors. */
    private record Table(int coordinate, double lowest, double[] shares, double[] logPriors, double effective) {
        static Table of(int coordinate, double[] values, DiscreteDistribution prior, double effective) {
            double least = Math.floor(Arrays.stream(values).min().orElseThrow());
            double most = Math.floor(Arrays.stream(values).max().orElseThrow());
            double lowest = prior.getSupport().contains(least - 1) ? least - 1 : least;
            double[] shares =
                    new double[(int) (most - lowest) + (prior.getSupport().contains(most + 1) ? 2 : 1)];
            for (double value : values) {
                shares[(int) (Math.floor(value) - lowest)] += 1.0 / values.length;
            }
            double[] logPriors = new double[shares.length];
            Arrays.setAll(logPriors, k -> Math.max(-700, prior.logDensity((long) lowest + k)));
            return new Table(coordinate, lowest, shares, logPriors, effective);
        }

        double[] tilted(double tilt) {
            double logTotal = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < shares.length; k++) {
                logTotal = Numerics.logSum(logTotal, logPriors[k] + tilt * k);
            }
            double[] masses = new double[shares.length];
            for (int k = 0; k < shares.length; k++) {
                masses[k] = Scalars.exp(logPriors[k] + tilt * k - logTotal);
            }
            return masses;
        }

        double excess(double tilt) {
            return moment(shares, 1) - moment(tilted(tilt), 1);
        }
    }

    private static double moment(double[] masses, int power) {
        double sum = 0;
        for (int k = 0; k < masses.length; k++) {
            sum += masses[k] * (power == 1 ? k : k * k);
        }
        return sum;
    }

    /** For each coordinate; null unless it is a count, with a prior, that takes few values. */
    static Quantiles[] of(ChainSample sample, DiscreteDistribution[] priors) {
        List<Table> tables = new ArrayList<>();
        for (int j = 0; j < priors.length; j++) {
            double[] column = sample.columns()[j];
            if (priors[j] != null
                    && Arrays.stream(column).max().orElseThrow()
                                    - Arrays.stream(column).min().orElseThrow()
                            < MAX_VALUES) {
                tables.add(Table.of(
                        j,
                        column,
                        priors[j],
                        sample.effectiveSize(
                                Arrays.stream(column).map(Math::floor).toArray())));
            }
        }
        double tilt = commonTilt(tables);
        double scatter = 0;
        for (Table table : tables) {
            double[] tilted = table.tilted(tilt);
            double variance = moment(tilted, 2) - moment(tilted, 1) * moment(tilted, 1);
            scatter += table.effective() * table.excess(tilt) * table.excess(tilt) / Math.max(variance, 1e-9);
        }
        double shrinkage = tables.size() > 3 ? Math.min(1, (tables.size() - 3) / scatter) : 0;
        Quantiles[] fitted = new Quantiles[priors.length];
        for (Table table : tables) {
            double[] masses = table.tilted(tilt);
            Arrays.setAll(
                    masses,
                    k -> shrinkage * masses[k]
                            + (1 - shrinkage) * table.shares()[k]
                            + PSEUDO_COUNT / table.effective());
            fitted[table.coordinate()] = CountQuantiles.of(table.lowest(), masses, priors.length);
        }
        return fitted;
    }

    /** The θ that matches the sum of the means. */
    private static double commonTilt(List<Table> tables) {
        double tilt = 0;
        for (int step = 1; step <= BISECTIONS; step++) {
            double excess = 0;
            for (Table table : tables) {
                excess += table.excess(tilt);
            }
            tilt += Math.copySign(Math.scalb(MAX_TILT, -step), excess);
        }
        return tilt;
    }
}
