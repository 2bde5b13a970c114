package dev.croupier.distribution;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Round trips at random parameters, which is where starting values and error bounds fail if they do. */
class QuantilePropertyTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private double logUniform(double least, double most) {
        return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
    }

    private double[] levels() {
        return new double[] {random.nextDouble(), logUniform(1e-6, 0.5), logUniform(1e-200, 0.5)};
    }

    @Test
    void gammaBetaAndT() {
        for (int trial = 0; trial < 1000; trial++) {
            double reach = trial % 2 == 0 ? 30 : 1e8;
            double least = Math.max(1e-3, 1 / reach);
            Contract.assertRoundTrips(Gamma.of(logUniform(least, reach), 1), 1e-9, levels());
            Contract.assertRoundTrips(Beta.of(logUniform(least, reach), logUniform(least, reach)), 1e-8, levels());
            Contract.assertRoundTrips(StudentT.of(logUniform(least, reach)), 1e-9, levels());
        }
    }

    /** Either side of a step is where an approximate quantile would first be wrong. */
    @Test
    void poissonAndBinomialAtTheirSteps() {
        for (int trial = 0; trial < 3000; trial++) {
            double reach = trial % 2 == 0 ? 300 : 1e17;
            DiscreteDistribution d = trial % 3 == 0
                    ? Poisson.of(logUniform(1, reach))
                    : Binomial.of((long) logUniform(20, reach), random.nextDouble());
            for (double level : levels()) {
                long k = d.quantile(level);
                long j = d.inverseSurvival(level);
                double[] steps = {d.cdf(k), Math.nextUp(d.cdf(k)), d.survival(j), Math.nextDown(d.survival(j))};
                Contract.assertRoundTrips(
                        d,
                        Arrays.stream(steps)
                                .filter(p -> p > 1e-250 && p < 0.999)
                                .toArray());
            }
        }
    }

    @Test
    void mixtures() {
        for (int trial = 0; trial < 200; trial++) {
            ContinuousDistribution d = Mixture.of(
                    new double[] {logUniform(1e-6, 1), logUniform(1e-6, 1), 1},
                    Normal.of(random.nextDouble(-50, 50), logUniform(1e-3, 10)),
                    Uniform.of(3, 4),
                    Gamma.of(logUniform(0.1, 10), 1));
            Contract.assertRoundTrips(d, 1e-9, levels());
        }
    }
}
