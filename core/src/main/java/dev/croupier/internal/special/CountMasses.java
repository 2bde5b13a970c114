package dev.croupier.internal.special;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.TableFunctions;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Log probabilities of counts from a log mean or log odds of any size. Small counts take the plain formulas, which cost
 * an exp and at most one log. Their terms grow like k log k and cancel, so large counts take Loader's (2000) form.
 */
public final class CountMasses {
    /** Below this count, the plain formulas lose at most about 1e-12. */
    private static final int SMALL = 1024;
    /** Within this, exp neither overflows nor loses digits. Beyond it one term swamps the rest, and none cancel. */
    private static final double MODERATE_LOG = 600;
    /** So many factors, each within {@link #MODERATE} of 1, have a product that a double holds. */
    private static final int FEW = 32;

    private static final double MODERATE = 1e8;
    /** The log of a mean just below the largest long. */
    private static final double LOG_LONG = 43.66;

    private static final double[] LOG_FACTORIALS = IntStream.range(0, SMALL)
            .mapToDouble(k -> k < 2 ? 0 : byStirling(k))
            .toArray();

    private CountMasses() {}

    private static double byStirling(double k) {
        return (k + 0.5) * Scalars.log(k) - k + Numerics.LOG_ROOT_2PI + Saddlepoint.stirlingError(k);
    }

    public static double logFactorial(long k) {
        return k < SMALL ? LOG_FACTORIALS[(int) k] : byStirling((double) k);
    }

    public static double poisson(long k, double logMean) {
        double mean = Scalars.exp(logMean);
        if (k < 0 || mean == POSITIVE_INFINITY) {
            return NEGATIVE_INFINITY;
        }
        return k >= SMALL && logMean > 0 && logMean < LOG_LONG
                ? BinomialPoissonMath.poisson(mean).logMass(k)
                : Numerics.times((double) k, logMean) - mean - logFactorial(k);
    }

    public static double binomial(long k, long trials, double logit) {
        if (k < 0 || k > trials) {
            return NEGATIVE_INFINITY;
        }
        double size = Math.abs(logit);
        if (trials >= SMALL && size < MODERATE_LOG) {
            return BinomialPoissonMath.binomial(trials, Logits.probability(-size))
                    .logMass(logit > 0 ? trials - k : k);
        }
        return logChoose(trials, k) + Logits.logPowers(logit, (double) k, (double) (trials - k));
    }

    /** log C(trials, k). */
    public static double logChoose(long trials, long k) {
        if (k < 0 || k > trials) {
            return NEGATIVE_INFINITY;
        }
        return trials < SMALL
                ? logFactorial(trials) - logFactorial(k) - logFactorial(trials - k)
                : k == 0 || k == trials ? 0 : -LogBeta.value(k + 1.0, trials - k + 1.0) - Scalars.log(trials + 1.0);
    }

    /** Γ(k + shape) / (Γ(shape) k!) · q^k (1 − q)^shape, where q has the log odds log(mean / shape). */
    public static double negativeBinomial(long k, double shape, double logOdds) {
        if (k < 0) {
            return NEGATIVE_INFINITY;
        }
        double count = (double) k;
        if (Math.min(count, shape) >= SMALL && Math.abs(logOdds) < MODERATE_LOG) {
            return new BetaTail(count, shape).logDensityOfLog(Logits.probability(logOdds), Logits.probability(-logOdds))
                    - Scalars.log(count);
        }
        return logWays(k, shape) + Logits.logPowers(logOdds, count, shape);
    }

    /** log(Γ(k + shape) / (Γ(shape) k!)), to about 1e-11. It is quicker given log Γ(shape), which may be NaN. */
    public static double logNegativeChoose(double shape, double logGamma, long k) {
        double sum = k + shape;
        if (k < 0) {
            return NEGATIVE_INFINITY;
        }
        if (sum < Saddlepoint.SERIES_FROM || k >= 8 * SMALL || Double.isNaN(logGamma)) {
            return logWays(k, shape);
        }
        double stirling = (sum - 0.5) * TableFunctions.log(sum) - sum + Numerics.LOG_ROOT_2PI;
        return stirling + Saddlepoint.stirlingError(sum) - logGamma - logFactorial(k);
    }

    /** log(Γ(k + shape) / (Γ(shape) k!)). */
    private static double logWays(long k, double shape) {
        if (k == 0) {
            return 0;
        }
        if (shape < 1 / MODERATE) {
            // Γ(shape) = Γ(shape + 1) / shape, which keeps it in range.
            return Scalars.log(shape) - Scalars.log(k + shape) + logWays(k, shape + 1);
        }
        if (k > FEW || shape > MODERATE) {
            return -LogBeta.value((double) k, shape) - Scalars.log((double) k);
        }
        double product = shape;
        for (int j = 1; j < k; j++) {
            product *= shape + j;
        }
        return Scalars.log(product) - logFactorial(k);
    }
}
