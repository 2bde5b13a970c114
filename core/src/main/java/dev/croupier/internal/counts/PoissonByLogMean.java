package dev.croupier.internal.counts;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.CountMasses;

/** A Poisson that is only its log mean until tails or draws are wanted. For those, the mean stops at 2⁶². */
public final class PoissonByLogMean implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final double logMean;

    public PoissonByLogMean(double logMean) {
        this.logMean = Check.notNaN("logMean", logMean);
    }

    private Poisson plain() {
        return Poisson.of(Math.min(Scalars.exp(logMean), 0x1p62));
    }

    @Override
    public Support getSupport() {
        return logMean == Double.NEGATIVE_INFINITY ? new Support(0, 0) : Support.positive();
    }

    @Override
    public double logDensity(long k) {
        return CountMasses.poisson(k, logMean);
    }

    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        return data.value(i) * logMean - parameters.exp(logMean) - data.logFactorial(i);
    }

    @Override
    public double cdf(long k) {
        return plain().cdf(k);
    }

    @Override
    public double survival(long k) {
        return plain().survival(k);
    }

    @Override
    public long quantile(double p) {
        return plain().quantile(p);
    }

    @Override
    public long inverseSurvival(double p) {
        return plain().inverseSurvival(p);
    }

    @Override
    public Moments moments(int coordinate) {
        return new Moments(Scalars.exp(logMean), Scalars.exp(logMean));
    }

    @Override
    public String toString() {
        return "poissonLog(" + logMean + ")";
    }
}
