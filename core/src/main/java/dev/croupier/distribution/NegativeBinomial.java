package dev.croupier.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.BetaTail;
import dev.croupier.internal.special.CountMasses;
import dev.croupier.internal.special.Logits;

/**
 * The negative binomial distribution on 0, 1, 2 and so on: a Poisson whose mean has a gamma distribution of some shape.
 * Its variance is mean + mean² / shape. Draws are by exact inversion, and stop at the largest long.
 */
public final class NegativeBinomial extends DiscreteInversionDistribution implements HasMoments {
    private static final long serialVersionUID = 1L;
    /** Above this shape, the variance of any count that fits a long is a Poisson's to the last digit. */
    private static final double POISSON_SHAPE = 1e35;

    private static final double VAST_LOG_ODDS = 600;

    /** The mean as it was given: itself, or its log. */
    private final double given;

    private final boolean byLog;
    private final double shape;

    private NegativeBinomial(double given, boolean byLog, double shape) {
        this.given = given;
        this.byLog = byLog;
        this.shape = Check.positive("shape", shape);
    }

    /** The negative binomial with this mean. The larger the shape, the more it is like a Poisson. */
    public static NegativeBinomial of(double mean, double shape) {
        return new NegativeBinomial(Check.nonNegative("mean", mean), false, shape);
    }

    /** The negative binomial whose mean is exp(logMean), even where that is too large or too small for a double. */
    public static NegativeBinomial ofLogMean(double logMean, double shape) {
        return new NegativeBinomial(Check.notNaN("logMean", logMean), true, shape);
    }

    @Override
    public Support getSupport() {
        return most() == 0 ? new Support(0, 0) : Support.positive();
    }

    @Override
    public double logDensity(long k) {
        return CountMasses.negativeBinomial(k, shape, logOdds());
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double logit = (byLog ? given : parameters.logScale(given)) - parameters.logShape(shape);
        return data.logNegativeChoose(shape, i, parameters) + parameters.logPowers(logit, data.value(i), shape);
    }

    @Override
    public double cdf(long k) {
        return tail(k, false);
    }

    @Override
    public double survival(long k) {
        return tail(k, true);
    }

    /** P(X ≤ k) is the regularised incomplete beta I(shape, k + 1) at shape / (shape + mean). */
    private double tail(long k, boolean upper) {
        if (k < 0 || k >= most()) {
            return upper == k < 0 ? 1 : 0;
        }
        if (shape > POISSON_SHAPE) {
            DiscreteDistribution limit = Poisson.ofLogMean(logMean());
            return upper ? limit.survival(k) : limit.cdf(k);
        }
        double logOdds = logOdds();
        if (logOdds > VAST_LOG_ODDS) {
            // The beta's argument underflows, and its series is the first term: P(X = k)·(k + shape) / shape.
            double log = Math.min(0, logDensity(k) + Scalars.log(k + shape) - Scalars.log(shape));
            return upper ? -Numerics.expm1(log) : Scalars.exp(log);
        }
        return new BetaTail(shape, k + 1.0).tail(Logits.probability(-logOdds), Logits.probability(logOdds), upper);
    }

    /** log(mean / shape). */
    private double logOdds() {
        return logMean() - Scalars.log(shape);
    }

    private double logMean() {
        return byLog ? given : Scalars.log(given);
    }

    private long most() {
        return given == (byLog ? NEGATIVE_INFINITY : 0) ? 0 : Long.MAX_VALUE;
    }

    @Override
    public long quantile(double p) {
        return inverse(Check.probability("p", p), false);
    }

    @Override
    public long inverseSurvival(double p) {
        return inverse(Check.probability("p", p), true);
    }

    /** Searches from the quantile of the gamma with the same mean and variance, by Wilson and Hilferty (1931). */
    private long inverse(double p, boolean upper) {
        if (p <= 0 || p >= 1) {
            return upper == p <= 0 ? most() : 0;
        }
        double spread = 1 / (9 * shape * Logits.probability(logOdds()));
        double root = 1 - spread + (upper ? -1 : 1) * Scalars.normalQuantile(p) * Math.sqrt(spread);
        long guess = (long) (Scalars.exp(logMean()) * root * root * root);
        return Search.leastLong(k -> upper ? survival(k) <= p : cdf(k) >= p, guess, 0, most());
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        double mean = byLog ? Scalars.exp(given) : given;
        return new Moments(mean, mean + mean / shape * mean);
    }

    @Override
    public String toString() {
        return (byLog ? "negativeBinomialLog(" : "negativeBinomial(") + given + ", " + shape + ")";
    }
}
