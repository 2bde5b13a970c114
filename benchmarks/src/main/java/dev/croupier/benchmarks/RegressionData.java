package dev.croupier.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The data of {@link Regression}, and the logs of them that a hand loop would take once. */
final class RegressionData {
    static final int N = 200;
    static final int TRIALS = 20;
    static final double LEAST = 0.1;
    static final double LOG_LEAST = Math.log(LEAST);

    private static final SplittableRandom RANDOM = new SplittableRandom(1);

    static final double[] X = RANDOM.doubles(N, -1, 1).toArray();
    static final double[] REAL = RANDOM.doubles(N, -3, 3).toArray();
    static final double[] POSITIVE = RANDOM.doubles(N, LEAST, 3).toArray();
    static final double[] SHARE = RANDOM.doubles(N, 0.01, 0.99).toArray();
    static final long[] BINARY = RANDOM.longs(N, 0, 2).toArray();
    static final long[] COUNT = RANDOM.longs(N, 1, TRIALS).toArray();
    static final double[][] PAIR = Arrays.stream(REAL)
            .mapToObj(y -> new double[] {y, RANDOM.nextDouble()})
            .toArray(double[][]::new);
    static final double[][] SHARES =
            Arrays.stream(SHARE).mapToObj(y -> new double[] {y, 1 - y}).toArray(double[][]::new);

    static final double[] LOG_POSITIVE = Arrays.stream(POSITIVE).map(Math::log).toArray();
    static final double[] LOG_SHARE = Arrays.stream(SHARE).map(Math::log).toArray();
    static final double[] LOG_REST =
            Arrays.stream(SHARE).map(y -> Math.log1p(-y)).toArray();

    private RegressionData() {}

    /** The squared distance from (η, 0) under the variances s and 1 and the covariance 1/2. */
    static double distance(double[] y, double eta, double s) {
        double gap = y[0] - eta;
        return (gap * gap - gap * y[1] + s * y[1] * y[1]) / (s - 0.25);
    }
}
