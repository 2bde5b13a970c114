package dev.croupier.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.croupier.internal.kernel.Words;
import dev.croupier.internal.proposal.RationalSpline;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTest {
    private static double[][] points(PointSet set, int dimension, long start, int n) {
        double[][] u = new double[dimension][n];
        set.fill(start, n, u, RandomStream.of(1));
        return u;
    }

    @Test
    void directionNumbersAgreeWithCommonsMath() {
        SobolSequenceGenerator peer = new SobolSequenceGenerator(SobolDirections.DIMENSIONS);
        for (int k = 0; k < 30; k++) {
            // The Gray code of 2^(k+1) − 1 has the one bit k.
            double[] expected = peer.skipTo((2 << k) - 1);
            for (int j = 0; j < expected.length; j++) {
                assertThat(Math.scalb((double) (Long.reverse(SobolDirections.reversed(j)[k]) >>> 12), -52))
                        .isEqualTo(expected[j]);
            }
        }
    }

    /** Every cell holds a point, the origin's too; and so for any later stretch, past 2³² points as well. */
    @ParameterizedTest
    @ValueSource(longs = {0, 256, 1L << 33, 1L << 50})
    void eachReplicateIsANet(long first) {
        int replicates = 3;
        double[][] u = points(new SobolPoints(20, replicates, 5), 20, first * replicates, 256 * replicates);
        for (int r = 0; r < replicates; r++) {
            int own = r;
            int[] rows = IntStream.range(0, 256).map(i -> i * replicates + own).toArray();
            for (double[] column : u) {
                assertThat(IntStream.of(rows)
                                .map(i -> (int) (256 * column[i]))
                                .distinct()
                                .count())
                        .isEqualTo(256);
            }
            assertThat(IntStream.of(rows)
                            .map(i -> 16 * (int) (16 * u[0][i]) + (int) (16 * u[1][i]))
                            .distinct()
                            .count())
                    .isEqualTo(256);
        }
        assertThat(Arrays.stream(u)
                        .flatMapToDouble(Arrays::stream)
                        .distinct()
                        .filter(x -> x > 0 && x < 1)
                        .count())
                .isEqualTo(20L * 256 * replicates);
    }

    @Test
    void aLongRunDoesNotRepeatItsPoints() {
        PointSet set = new SobolPoints(1, 1, 5);
        assertThat(points(set, 1, 1L << 32, 64)[0]).doesNotContain(points(set, 1, 0, 64)[0]);
        assertThat(Words.uniform(0)).isPositive();
        assertThat(Words.uniform(-1)).isLessThan(1);
    }

    /**
     * Under a full nested scramble, the mean of 64 points is that of 64 independent jitters: variance 1/(12·64³) and
     * nearly normal. Over 20,000 scrambles the variance ratio has sd 0.01 and the kurtosis 0.035; a linear scramble's
     * kurtosis is near 100. The limits leave room for a hash that is not quite Owen's.
     */
    @Test
    void theScrambleGivesNearlyNormalErrors() {
        int scrambles = 20_000;
        double[] u = points(new SobolPoints(2, scrambles, 9), 1, 0, 64 * scrambles)[0];
        double[] errors = new double[scrambles];
        for (int i = 0; i < u.length; i++) {
            errors[i % scrambles] += (u[i] - 0.5) * Math.sqrt(12 * 64);
        }
        double variance = Arrays.stream(errors).map(e -> e * e).average().orElseThrow();
        assertThat(variance).isCloseTo(1, within(0.1));
        assertThat(Arrays.stream(errors).map(e -> e * e * e * e).average().orElseThrow() / (variance * variance))
                .isCloseTo(3, within(0.5));
    }

    @Test
    void strataAreEachVisitedOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int strata = random.nextInt(2, 300);
            for (double[] column : points(new StratifiedPoints(strata, trial), 3, 5L * strata, strata)) {
                assertThat(Arrays.stream(column)
                                .map(x -> Math.floor(x * strata))
                                .distinct()
                                .count())
                        .isEqualTo(strata);
            }
        }
    }

    @Test
    void antitheticPairsSurviveACutBetweenThem() {
        PointSet pairs = new AntitheticPoints(1);
        assertThat(points(pairs, 2, 6, 1)[1][0] + points(pairs, 2, 7, 1)[1][0]).isEqualTo(1);
    }

    @Test
    void aWarpInvertsAndItsDerivativeIsItsSlope() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 100; trial++) {
            double[] knots = random.doubles(random.nextInt(3, 34)).sorted().toArray();
            knots[0] = 0;
            knots[knots.length - 1] = 1;
            RationalSpline warp = new RationalSpline(knots);
            double[] y = random.doubles(20, 0.01, 0.99).toArray();
            double[] x = new double[20];
            double[] slope = new double[20];
            double[] back = new double[20];
            warp.map(y, x, slope, 20);
            warp.invert(x, back, new double[20], 20);
            assertThat(back).containsExactly(y, within(1e-8));
            assertThat(slope)
                    .containsExactly(
                            Arrays.stream(y)
                                    .map(t -> (warp.at(t + 1e-8) - warp.at(t - 1e-8)) / 2e-8)
                                    .toArray(),
                            within(1e-4));
        }
    }
}
