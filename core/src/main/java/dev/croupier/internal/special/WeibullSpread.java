package dev.croupier.internal.special;

import org.apache.commons.numbers.gamma.LogGamma;

/** The moments of Eᵗ for a standard exponential E, which is a Weibull of shape 1/t. */
public final class WeibullSpread {
    /** Below this the log gammas cancel, and six terms of their series are good to twelve digits. */
    private static final double SMALL = 0.005;
    /** ζ(2) to ζ(7). */
    private static final double[] ZETA = {
        1.6449340668482264,
        1.2020569031595942,
        1.0823232337111381,
        1.03692775514337,
        1.017343061984449,
        1.008349277381923
    };

    private WeibullSpread() {}

    /** log Γ(1 + t). */
    public static double logMean(double t) {
        return LogGamma.value(1 + t);
    }

    /** log(1 + variance / mean²) = log Γ(1 + 2t) − 2 log Γ(1 + t), which rises with t. */
    public static double logRatio(double t) {
        if (t >= SMALL) {
            return logMean(2 * t) - 2 * logMean(t);
        }
        double sum = 0;
        for (int n = ZETA.length + 1; n >= 2; n--) {
            sum = ZETA[n - 2] * ((1 << n) - 2) / n - t * sum;
        }
        return t * t * sum;
    }
}
