package dev.croupier.internal.special;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;

/**
 * The mathematics of a binomial with p at most 1/2, and of the Poisson as its limit p = 0.
 *
 * <p>Quantiles are exactly the generalised inverses of the tails, but seldom evaluate one. A running sum (for a small
 * mean) or a Cornish-Fisher series (after Giles, 2016) settles the answer unless it lands within its own error of a
 * step, and only then are the tails searched.
 */
public final class BinomialPoissonMath implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double SMALL_MEAN = 24;
    private static final double SUM_ERROR = 1e-12;

    private final long maxCount;
    private final double success;
    private final double mean;
    private final double variance;

    private BinomialPoissonMath(long maxCount, double success, double mean) {
        this.maxCount = mean == 0 ? 0 : maxCount;
        this.success = success;
        this.mean = mean;
        this.variance = mean * (1 - success);
    }

    public static BinomialPoissonMath poisson(double mean) {
        return new BinomialPoissonMath(Long.MAX_VALUE, 0, mean);
    }

    public static BinomialPoissonMath binomial(long trials, double p) {
        return new BinomialPoissonMath(trials, p, trials * p);
    }

    /** k - mean, right even where k is too large for a double to hold. */
    private double excess(long k) {
        long whole = (long) mean;
        return (k - whole) - (mean - whole);
    }

    public double logMass(long k) {
        if (k < 0 || k > maxCount) {
            return NEGATIVE_INFINITY;
        }
        if (k == 0) {
            return success == 0 ? 0 - mean : maxCount * Numerics.log1p(-success);
        }
        double count = (double) k;
        double poisson = -Saddlepoint.stirlingError(count)
                - Saddlepoint.deviance(count, mean, excess(k))
                - Numerics.LOG_ROOT_2PI;
        if (success == 0) {
            return poisson - 0.5 * Scalars.log(count);
        }
        if (k == maxCount) {
            return maxCount * Scalars.log(success);
        }
        double trials = (double) maxCount;
        double rest = (double) (maxCount - k);
        return poisson
                + Saddlepoint.stirlingError(trials)
                - Saddlepoint.stirlingError(rest)
                - Saddlepoint.deviance(rest, trials - mean, -excess(k))
                - 0.5 * Scalars.log(count * (rest / trials));
    }

    /** P(k + 1) / P(k). */
    private double ratio(long k) {
        return (success == 0 ? mean : (maxCount - k) * success) / ((k + 1) * (1 - success));
    }

    /** P(X &gt; k) if {@code upper}, else P(X ≤ k). */
    public double tail(long k, boolean upper) {
        if (k < 0 || k >= maxCount) {
            return upper == k < 0 ? 1 : 0;
        }
        if (variance > Saddlepoint.LARGE) {
            double rest = success == 0 ? POSITIVE_INFINITY : (double) (maxCount - k);
            return Saddlepoint.tail(k + 1.0, rest, success - excess(k + 1), !upper);
        }
        boolean sumUpwards = k + 1 > mean;
        double sum = sumUpwards ? sumFrom(k + 1) : sumTo(k);
        return upper == sumUpwards ? sum : 1 - sum;
    }

    private double sumFrom(long first) {
        double sum = 1;
        double term = 1;
        for (long k = first; k < maxCount && term > 1e-18; k++) {
            term *= ratio(k);
            sum += term;
        }
        return sum * Scalars.exp(logMass(first));
    }

    private double sumTo(long last) {
        double sum = 1;
        double term = 1;
        for (long k = last; k > 0 && term > 1e-18; k--) {
            term *= 1 / ratio(k - 1);
            sum += term;
        }
        return sum * Scalars.exp(logMass(last));
    }

    /** The least k whose upper tail is at most p, or whose lower tail is at least p. */
    public long inverse(double p, boolean upper) {
        if (p <= 0 || p >= 1) {
            return upper == p <= 0 ? maxCount : 0;
        }
        return mean < SMALL_MEAN ? bySum(p, upper) : bySeries(p, upper);
    }

    private long bySum(double p, boolean upper) {
        double term = Scalars.exp(logMass(0));
        double missing = (upper ? 1 - p : p) - term;
        long k = 0;
        while (missing > SUM_ERROR && k < maxCount && term > 0) {
            term *= ratio(k++);
            missing -= term;
        }
        return missing < -SUM_ERROR ? k : search(p, upper, k);
    }

    private long bySeries(double p, boolean upper) {
        double z = (upper ? -1 : 1) * Scalars.normalQuantile(p);
        double square = z * z;
        double sd = Math.sqrt(variance);
        double pq = success * (1 - success);
        long whole = (long) mean;
        double offset = (mean - whole)
                + sd * z
                + (2 + 2 * success + (1 - 2 * success) * square) / 6
                + z * (14 * pq - 2 - (1 + 2 * pq) * square) / (72 * sd);
        // Several times the next term of the series; then the tail's own error, which is coarse when it is near 1.
        double error = (4 + square * (2 + square)) / (40 * variance) + 1e-9 + sd * (2e-11 + 2e-15 / (1 - p));
        double step = Math.floor(offset);
        long k = whole + (long) step;
        boolean settled = 2 * square < variance && offset - step > error && offset - step < 1 - error;
        return settled ? k : search(p, upper, k);
    }

    private long search(double p, boolean upper, long guess) {
        return Search.leastLong(k -> upper ? tail(k, true) <= p : tail(k, false) >= p, guess, 0, maxCount);
    }
}
