package dev.croupier.internal.smc.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.distribution.Bernoulli;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Normal;
import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A fit of p parameters to n draws falls short by about p/2n, and the limits here are several times that. */
class TransportMapTest {
    private final RandomStream random = RandomStream.of(1);

    private static TransportMap fit(Supplier<double[]> draw, DiscreteDistribution... counts) {
        double[][] points = Stream.generate(draw).limit(2000).toArray(double[][]::new);
        return new MapFitter(IntStream.range(0, counts.length).toArray(), counts, true, () -> {})
                .fit(points, 1, new double[points.length], null);
    }

    /** Kullback and Leibler's, on fresh draws. */
    private static double divergence(Supplier<double[]> draw, ToDoubleFunction<double[]> logDensity, int d) {
        TransportMap map = fit(draw, new DiscreteDistribution[d]);
        double[][] points = Stream.generate(draw).limit(4000).toArray(double[][]::new);
        return Arrays.stream(points).mapToDouble(logDensity).average().orElseThrow()
                - ChainSample.mean(map.logDensities(points));
    }

    private double twoPeaks() {
        return (random.nextUniform() < 0.16 ? 2 : -2) + 0.2 * random.nextGaussian();
    }

    private static double logTwoPeaks(double x) {
        return Math.log(0.16 * Math.exp(Normal.logDensity(x, 2, 0.2)) + 0.84 * Math.exp(Normal.logDensity(x, -2, 0.2)));
    }

    @Test
    void aCurveAndAFunnelAreLearnedInWhateverOrder() {
        Supplier<double[]> draw = () -> {
            double x = random.nextGaussian();
            return new double[] {x * x + 0.1 * random.nextGaussian(), Math.exp(x) * random.nextGaussian(), x};
        };
        ToDoubleFunction<double[]> logDensity = p -> Normal.logDensity(p[2], 0, 1)
                + Normal.logDensity(p[0], p[2] * p[2], 0.1)
                + Normal.logDensity(p[1], 0, Math.exp(p[2]));
        assertThat(divergence(draw, logDensity, 3)).isBetween(-0.02, 0.05);
    }

    @Test
    void turnedPeaksAreFoundAlongTheirOwnAxes() {
        Supplier<double[]> draw = () -> {
            double a = twoPeaks();
            double b = twoPeaks();
            return new double[] {0.6 * a + 0.8 * b, 100 * (0.8 * a - 0.6 * b)};
        };
        ToDoubleFunction<double[]> logDensity =
                p -> logTwoPeaks(0.6 * p[0] + 0.008 * p[1]) + logTwoPeaks(0.8 * p[0] - 0.006 * p[1]) - Math.log(100);
        assertThat(divergence(draw, logDensity, 2)).isBetween(-0.02, 0.15);
    }

    @Test
    void bothDirectionsAgreeWithEachOtherWithTheJacobianAndWithACopy() {
        TransportMap fitted = fit(
                () -> {
                    double x = twoPeaks();
                    return new double[] {x, x * random.nextGaussian() + x, 2 * random.nextUniform()};
                },
                null,
                null,
                Bernoulli.of(0.5));
        Writer out = new Writer();
        fitted.widened(1.2).write(out);
        TransportMap map = TransportMap.read(new Reader(out.toBytes()));
        for (int trial = 0; trial < 200; trial++) {
            TransportMap.Scores scores = new TransportMap.Scores(3);
            TransportMap.Scores back = new TransportMap.Scores(3);
            Arrays.setAll(scores.z, j -> 8 * random.nextUniform() - 4);
            double[] point = new double[3];
            map.toPoint(scores, point);
            fitted.widened(1.2).toScores(point, back);
            assertThat(back.z).containsExactly(scores.z, within(1e-6));
            assertThat(back.logDensity).isCloseTo(scores.logDensity, within(1e-6));
            // The map is triangular, so its Jacobian is the product of the diagonal.
            double logDensity = 0;
            for (int j = 0; j < 3; j++) {
                double[] moved = new double[3];
                System.arraycopy(scores.z, 0, back.z, 0, 3);
                back.z[j] += 1e-7;
                map.toPoint(back, moved);
                logDensity += Normal.logDensity(scores.z[j], 0, 1) - Math.log((moved[j] - point[j]) / 1e-7);
            }
            assertThat(logDensity).isCloseTo(scores.logDensity, within(1e-2));
        }
    }

    @Test
    void laplacesMapOfARandomWalkIsTheWalk() {
        ToDoubleFunction<double[]> walk = x -> IntStream.range(0, x.length)
                .mapToDouble(j -> Normal.logDensity(x[j], j == 0 ? 5 : 0.9 * x[j - 1], 0.3))
                .sum();
        double[] ones = new double[20];
        Arrays.fill(ones, 1);
        TransportMap map = LaplaceMap.fit(walk, new double[20], ones, 2 * LaplaceMap.cost(20));
        double[] point = new double[20];
        Arrays.setAll(point, j -> 5 * Math.pow(0.9, j) + 0.1 * random.nextGaussian());
        assertThat(map.logDensities(new double[][] {point})[0]).isCloseTo(walk.applyAsDouble(point), within(1e-4));
        assertThat(map.parents()[7]).containsExactly(6);
        assertThat(LaplaceMap.fit(x -> x[0] * x[0], new double[1], new double[] {1}, 1000))
                .isNull();
    }
}
