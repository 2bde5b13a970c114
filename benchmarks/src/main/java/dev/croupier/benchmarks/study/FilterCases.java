package dev.croupier.benchmarks.study;

import dev.croupier.distribution.Normal;
import dev.croupier.result.Estimate;
import dev.croupier.sequence.FilterRun;
import dev.croupier.sequence.Filtered;
import dev.croupier.sequence.ParticleFilter;
import dev.croupier.sequence.Resampling;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Filtering problems whose answers a Kalman filter gives exactly. The state moves by x' = a·x + drift + N(0, q²) from
 * N(0, 1), and y = x + N(0, r²). In some cases the drift is a second coordinate, which itself moves slowly or never.
 */
public final class FilterCases {
    private FilterCases() {}

    /** Every case. */
    public static List<Series> all() {
        Law plain = new Law(0.9, 0.5, 1, Double.NaN);
        Law sharp = new Law(0.9, 1, 0.02, Double.NaN);
        return List.of(
                new Series("plain", true, plain, 100),
                new Series("long", true, plain, 2000),
                new Series("informative", true, new Law(0.9, 1, 1, Double.NaN), 100),
                new Series("sluggish", true, new Law(1, 0.03, 1, Double.NaN), 300),
                new Series("trend", true, new Law(1, 0.3, 1, 0.1), 100),
                new Series("gaps", true, plain, 100, t -> t % 10 > 5 ? Double.NaN : 0, filter -> filter),
                new Series("multinomial", true, plain, 100, t -> 0, f -> f.resampling(Resampling.MULTINOMIAL, 1)),
                new Series("stratified", true, plain, 100, t -> 0, f -> f.resampling(Resampling.STRATIFIED, 0.9)),
                new Series("guided", true, sharp, 100, t -> 0, sharp::guide),
                new Series("sharp", false, sharp, 50),
                new Series("fairly sharp", false, new Law(0.9, 1, 0.15, Double.NaN), 50),
                new Series("outlier 4", false, plain, 50, t -> t == 40 ? 4 : 0, filter -> filter),
                new Series("outlier 6", false, plain, 50, t -> t == 40 ? 6 : 0, filter -> filter),
                new Series("outlier 8", false, plain, 50, t -> t == 40 ? 8 : 0, filter -> filter),
                new Series("outlier 20", false, plain, 50, t -> t == 30 ? 20 : 0, filter -> filter),
                new Series("jump", false, new Law(1, 0.2, 1, Double.NaN), 80, t -> t >= 30 ? 3 : 0, filter -> filter),
                new Series("slow jump", false, new Law(1, 0.03, 1, Double.NaN), 200, t -> t >= 80 ? 1 : 0, f -> f),
                new Series("fixed drift", false, new Law(0.5, 1, 0.5, 0), 300),
                new Series("never resampled", false, plain, 30, t -> 0, f -> f.resampling(Resampling.SYSTEMATIC, 0)));
    }

    /** The model; {@code driftSd} is NaN where there is no drift. */
    private record Law(double a, double q, double r, double driftSd) {
        boolean drifts() {
            return !Double.isNaN(driftSd);
        }

        ParticleFilter<Double> filter() {
            ParticleFilter.LogLikelihood<Double> likelihood = (y, x) -> Normal.logDensity(y, x[0], r);
            if (!drifts()) {
                return ParticleFilter.of(
                        List.of("x"),
                        (x, random) -> x[0] = random.nextGaussian(),
                        (x, step, random) -> x[0] = a * x[0] + q * random.nextGaussian(),
                        likelihood);
            }
            return ParticleFilter.of(
                    List.of("x", "drift"),
                    (x, random) -> random.fillGaussian(x, 0, 2),
                    (x, step, random) -> {
                        x[0] = a * x[0] + x[1] + q * random.nextGaussian();
                        x[1] += driftSd * random.nextGaussian();
                    },
                    likelihood);
        }

        /** With the state's exact distribution given the last state and the observation. */
        ParticleFilter<Double> guide(ParticleFilter<Double> filter) {
            ParticleFilter.Guide<Double> guide = (x, y, step, random) -> {
                double prior = a * x[0];
                double sd = step == 1 ? 1 : q;
                double gain = sd * sd / (sd * sd + r * r);
                double mean = prior + gain * (y - prior);
                x[0] = random.nextGaussian(mean, Math.sqrt(gain) * r);
                return Normal.logDensity(x[0], prior, sd) - Normal.logDensity(x[0], mean, Math.sqrt(gain) * r);
            };
            return filter.guidedStart(guide).guided(guide);
        }
    }

    /** One model, one series and the truth at each step. */
    public static final class Series {
        private final String name;
        private final boolean ordinary;
        private final ParticleFilter<Double> filter;
        private final double[] observations;
        private final double[][] means;
        private final double[] logLikelihoods;

        private Series(String name, boolean ordinary, Law law, int steps) {
            this(name, ordinary, law, steps, t -> 0, filter -> filter);
        }

        private Series(
                String name,
                boolean ordinary,
                Law law,
                int steps,
                IntToDoubleFunction disturbance,
                UnaryOperator<ParticleFilter<Double>> options) {
            this.name = name;
            this.ordinary = ordinary;
            this.filter = options.apply(law.filter());
            this.observations = new double[steps];
            this.means = new double[steps][];
            this.logLikelihoods = new double[steps];
            Random random = new Random(steps);
            double x = random.nextGaussian();
            double drift = law.drifts() ? random.nextGaussian() : 0;
            for (int t = 0; t < steps; t++) {
                observations[t] = x + law.r() * random.nextGaussian() + disturbance.applyAsDouble(t);
                x = law.a() * x + drift + law.q() * random.nextGaussian();
                drift += law.drifts() ? law.driftSd() * random.nextGaussian() : 0;
            }
            kalman(law);
        }

        private void kalman(Law law) {
            double x = 0;
            double d = 0;
            double xx = 1;
            double xd = 0;
            double dd = law.drifts() ? 1 : 0;
            double total = 0;
            for (int t = 0; t < observations.length; t++) {
                if (!Double.isNaN(observations[t])) {
                    double s = xx + law.r() * law.r();
                    double e = observations[t] - x;
                    total -= (Math.log(2 * Math.PI * s) + e * e / s) / 2;
                    x += xx * e / s;
                    d += xd * e / s;
                    dd -= xd * xd / s;
                    xd -= xx * xd / s;
                    xx -= xx * xx / s;
                }
                means[t] = new double[] {x, d};
                logLikelihoods[t] = total;
                x = law.a() * x + d;
                xx = law.a() * law.a() * xx + 2 * law.a() * xd + dd + law.q() * law.q();
                xd = law.a() * xd + dd;
                dd += law.drifts() ? law.driftSd() * law.driftSd() : 0;
            }
        }

        public String name() {
            return name;
        }

        /** Whether the model fits the data and suits the filter, so that 1,000 particles should be reliable. */
        public boolean isOrdinary() {
            return ordinary;
        }

        public int steps() {
            return observations.length;
        }

        /** Every step of one run, on the calling thread. */
        public Filtered[] run(int particles, long seed) {
            FilterRun<Double> run = filter.start(particles, seed, 1);
            Filtered[] steps = new Filtered[observations.length];
            for (int t = 0; t < steps.length; t++) {
                steps[t] = run.update(observations[t]);
            }
            return steps;
        }

        /** The filtered mean of x at the last step. */
        public Estimate mean(int particles, long seed) {
            return run(particles, seed)[observations.length - 1].get("x");
        }

        /** The log likelihood of the whole series. */
        public Estimate logLikelihood(int particles, long seed) {
            return run(particles, seed)[observations.length - 1].getLogLikelihood();
        }

        /** The truth for {@link #mean}. */
        public double trueMean() {
            return trueMean(observations.length - 1, 0);
        }

        /** The truth for {@link #logLikelihood}. */
        public double trueLogLikelihood() {
            return trueLogLikelihood(observations.length - 1);
        }

        double trueMean(int index, int coordinate) {
            return means[index][coordinate];
        }

        double trueLogLikelihood(int index) {
            return logLikelihoods[index];
        }
    }
}
