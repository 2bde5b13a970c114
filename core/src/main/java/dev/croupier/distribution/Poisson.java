package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.counts.PoissonByLogMean;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.BinomialPoissonMath;

/** The Poisson distribution. Draws are by exact inversion, in a time that does not grow with the mean. */
public final class Poisson extends DiscreteInversionDistribution implements HasMoments {
    private static final long serialVersionUID = 1L;
    private static final double MAX_MEAN = 0x1p62;

    private final double mean;

    private Poisson(double mean) {
        this.mean = mean;
    }

    /** The Poisson with this mean, from 0 to 2⁶². */
    public static Poisson of(double mean) {
        if (Check.nonNegative("mean", mean) > MAX_MEAN) {
            throw Check.failure("mean", "be at most 2^62, for draws to fit a long", mean);
        }
        return new Poisson(mean);
    }

    /** The Poisson whose mean is exp(logMean). Its log density holds for any logMean, and is the quicker. */
    public static DiscreteDistribution ofLogMean(double logMean) {
        return new PoissonByLogMean(logMean);
    }

    private BinomialPoissonMath math() {
        return BinomialPoissonMath.poisson(mean);
    }

    @Override
    public Support getSupport() {
        return mean == 0 ? new Support(0, 0) : Support.positive();
    }

    @Override
    public double logDensity(long k) {
        return math().logMass(k);
    }

    @Internal
    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        return data.value(i) * parameters.logScale(mean) - mean - data.logFactorial(i);
    }

    @Override
    public double cdf(long k) {
        return math().tail(k, false);
    }

    @Override
    public double survival(long k) {
        return math().tail(k, true);
    }

    @Override
    public long quantile(double p) {
        return math().inverse(Check.probability("p", p), false);
    }

    @Override
    public long inverseSurvival(double p) {
        return math().inverse(Check.probability("p", p), true);
    }

    @Internal
    @Override
    public Moments moments(int coordinate) {
        return new Moments(mean, mean);
    }

    @Override
    public String toString() {
        return "poisson(" + mean + ")";
    }
}
