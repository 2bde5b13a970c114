package dev.croupier.internal.copula;

import dev.croupier.distribution.Gamma;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.roots.Roots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The parameter ρ that gives a copula Spearman's rank correlation r. For the Gaussian, ρ = 2 sin(πr/6). For the t,
 * r = (6/π) E asin(ρ √(AB)), where A = G₁/(G₀ + G₁), B = G₂/(G₀ + G₂) and the G are independent gammas of shape df/2. A
 * and B are independent given G₀, so each term of the arcsine's series is a double integral.
 */
final class Spearman {
    /** The terms fall at least as k⁻², and what is left out goes into the last, so that ρ = 1 gives r = 1. */
    private static final int TERMS = 256;
    /** The trapezium rule over the gammas' normal scores, which converges geometrically. */
    private static final int NODES = 97;

    private static final double STEP = 0.125;
    private static final double TOLERANCE = 1e-13;

    private Spearman() {}

    /** From r to ρ; {@code df} is infinite for the Gaussian. The function belongs to one thread. */
    static DoubleUnaryOperator toParameter(double df) {
        if (df == Double.POSITIVE_INFINITY) {
            return r -> Math.abs(r) == 1 ? r : 2 * StrictMath.sin(Math.PI * r / 6);
        }
        double[] series = series(df);
        Map<Double, Double> solved = new HashMap<>(Map.of(0.0, 0.0, 1.0, 1.0));
        return r -> Math.copySign(
                solved.computeIfAbsent(
                        Math.abs(r),
                        size -> Math.min(1, Roots.newton(rho -> rankAndSlope(series, rho), size, size, TOLERANCE))),
                r);
    }

    /** The coefficient of ρ^(2k + 1) in r. */
    private static double[] series(double df) {
        Gamma gamma = Gamma.of(df / 2, 1);
        double[] gammas = new double[NODES];
        double[] weights = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            double z = STEP * (i - (NODES - 1) / 2.0);
            gammas[i] = gamma.fromNormalScore(z);
            weights[i] = STEP * Scalars.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
        }
        double[] series = new double[TERMS];
        for (int i = 0; i < NODES; i++) {
            double[] moments = new double[TERMS];
            for (int j = 0; j < NODES; j++) {
                double share = gammas[j] / (gammas[i] + gammas[j]);
                double power = weights[j] * Math.sqrt(share);
                for (int k = 0; k < TERMS && power > TOLERANCE; k++) {
                    moments[k] += power;
                    power *= share;
                }
            }
            for (int k = 0; k < TERMS; k++) {
                series[k] += weights[i] * moments[k] * moments[k];
            }
        }
        double central = 6 / Math.PI;
        for (int k = 0; k < TERMS; k++) {
            series[k] *= central / (2 * k + 1);
            central *= (2 * k + 1.0) / (2 * k + 2);
        }
        series[TERMS - 1] += Math.max(0, 1 - Arrays.stream(series).sum());
        return series;
    }

    private static double[] rankAndSlope(double[] series, double rho) {
        double square = Math.min(1, rho * rho);
        double sum = 0;
        double slope = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum * square + series[k];
            slope = slope * square + (2 * k + 1) * series[k];
        }
        return new double[] {rho * sum, slope};
    }
}
