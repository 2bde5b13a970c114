package dev.croupier.internal.special;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Saddlepoint forms of gamma, beta, Poisson and binomial probabilities, which stay accurate for huge parameters. The
 * densities are those of Loader (2000): for a Poisson, exp(−stirlingError(k) − deviance(k, mean)) / √(2πk).
 */
final class Saddlepoint {
    /** Above this variance (for a gamma or beta, shape), {@link #tail} is good to about eleven digits. */
    static final double LARGE = 1e6;

    static final int SERIES_FROM = 16;
    private static final double[] SMALL_ERRORS = IntStream.range(0, SERIES_FROM)
            .mapToDouble(Saddlepoint::directError)
            .toArray();

    private Saddlepoint() {}

    /** log n! less Stirling's formula, for n above 0. */
    static double stirlingError(double n) {
        if (n < SERIES_FROM) {
            return n == (int) n ? SMALL_ERRORS[(int) n] : directError(n);
        }
        double s = 1 / (n * n);
        return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / n;
    }

    private static double directError(double n) {
        return LogGamma.value(n + 1) - (n + 0.5) * Scalars.log(n) + n - Numerics.LOG_ROOT_2PI;
    }

    /** k log(k / mean) + mean − k, for k above 0, given {@code excess = k - mean} without cancellation. */
    static double deviance(double k, double mean, double excess) {
        double v = (excess / 2) / (k / 2 + mean / 2);
        if (Math.abs(v) < 0.1) {
            double s = v * v;
            double series =
                    1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * (1.0 / 9 + s * (1.0 / 11 + s * (1.0 / 13 + s / 15)))));
            return excess * v + k * (2 * v * s * series);
        }
        double ratio = k / mean;
        boolean representable = ratio > Double.MIN_NORMAL && ratio < POSITIVE_INFINITY;
        return k * (representable ? Scalars.log(ratio) : Scalars.log(k) - Scalars.log(mean)) - excess;
    }

    /**
     * A tail of Beta(a, b) at x, where {@code gap = (a + b) x - a}, by Lugannani and Rice (1980): the upper one is
     * Φ(−r) + φ(r) (1 / u − 1 / r), for r = ±√(2 deviance) and u = gap √(1 / a + 1 / b). With b infinite it is a tail
     * of Gamma(a) at {@code a + gap}.
     */
    static double tail(double a, double b, double gap, boolean upper) {
        double sign = upper ? 1 : -1;
        if (gap <= -a || gap >= b) {
            return sign * gap > 0 ? 0 : 1;
        }
        double deviance = deviance(a, a + gap, -gap) + (b < POSITIVE_INFINITY ? deviance(b, b - gap, gap) : 0);
        double root = Math.copySign(Math.sqrt(2 * deviance), gap);
        double precision = Math.sqrt(1 / a + 1 / b);
        double correction =
                Math.abs(root) < 1e-4 ? (1 / b - 1 / a) / (3 * precision) : 1 / (gap * precision) - 1 / root;
        double tail =
                Scalars.normalCdf(-sign * root) + sign * correction * Scalars.exp(-deviance - Numerics.LOG_ROOT_2PI);
        return Numerics.clamp(tail, 0, 1);
    }
}
