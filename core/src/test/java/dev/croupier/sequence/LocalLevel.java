package dev.croupier.sequence;

import dev.croupier.distribution.Normal;
import java.io.Serializable;
import java.util.List;
import java.util.Random;

/** A random walk seen through noise, and its Kalman filter. The three figures are standard deviations. */
record LocalLevel(double first, double move, double noise) implements Serializable {
    ParticleFilter<Double> filter() {
        return ParticleFilter.of(
                List.of("level"),
                (x, random) -> x[0] = first * random.nextGaussian(),
                (x, step, random) -> x[0] += move * random.nextGaussian(),
                (y, x) -> Normal.logDensity(y, x[0], noise));
    }

    /** With the level's exact distribution given the last level and the observation. */
    ParticleFilter<Double> guided() {
        ParticleFilter.Guide<Double> guide = (x, y, step, random) -> {
            double from = x[0];
            double sd = step == 1 ? first : move;
            double gain = sd * sd / (sd * sd + noise * noise);
            Normal proposal = Normal.of(from + gain * (y - from), Math.sqrt(gain) * noise);
            x[0] = proposal.draw(random);
            return Normal.logDensity(x[0], from, sd) - proposal.logDensity(x[0]);
        };
        return filter().guidedStart(guide).guided(guide);
    }

    double[] simulate(int steps) {
        Random random = new Random(1);
        double[] series = new double[steps];
        double level = first * random.nextGaussian();
        for (int t = 0; t < steps; t++) {
            series[t] = level + noise * random.nextGaussian();
            level += move * random.nextGaussian();
        }
        return series;
    }

    record Truth(double mean, double variance, double logLikelihood) {}

    /** The truth after the last observation; NaN is a missing one. */
    Truth kalman(double[] series) {
        double mean = 0;
        double variance = first * first;
        double total = 0;
        for (int t = 0; t < series.length; t++) {
            variance += t == 0 ? 0 : move * move;
            if (!Double.isNaN(series[t])) {
                double spread = variance + noise * noise;
                double surprise = series[t] - mean;
                total -= (Math.log(2 * Math.PI * spread) + surprise * surprise / spread) / 2;
                mean += variance / spread * surprise;
                variance -= variance * variance / spread;
            }
        }
        return new Truth(mean, variance, total);
    }

    static Filtered last(FilterRun<Double> run, double... series) {
        Filtered latest = null;
        for (double y : series) {
            latest = run.update(y);
        }
        return latest;
    }
}
