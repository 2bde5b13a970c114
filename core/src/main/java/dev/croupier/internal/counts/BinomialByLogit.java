package dev.croupier.internal.counts;

import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.special.CountMasses;
import dev.croupier.internal.special.Logits;

/** A binomial that is only its trials and logit until tails or draws are wanted. Those come from the rarer outcome. */
public final class BinomialByLogit implements DiscreteDistribution, HasMoments {
    private static final long serialVersionUID = 1L;

    private final long trials;
    private final double logit;

    public BinomialByLogit(long trials, double logit) {
        this.trials = Check.atLeast("trials", trials, 0);
        this.logit = Check.notNaN("logit", logit);
    }

    /** The successes, or for a positive logit the failures: p itself may have rounded to 1. */
    private Binomial rarer() {
        return Binomial.of(trials, Logits.probability(-Math.abs(logit)));
    }

    @Override
    public Support getSupport() {
        double all = (double) trials;
        return new Support(logit == Double.POSITIVE_INFINITY ? all : 0, logit == Double.NEGATIVE_INFINITY ? 0 : all);
    }

    @Override
    public double logDensity(long k) {
        return CountMasses.binomial(k, trials, logit);
    }

    @Override
    public double plainLogDensity(Data data, int i, Parameters parameters) {
        double k = data.value(i);
        return data.logChoose(trials, i) + parameters.logPowers(logit, k, (double) trials - k);
    }

    @Override
    public double cdf(long k) {
        return k < 0 ? 0 : logit > 0 ? rarer().survival(trials - k - 1) : rarer().cdf(k);
    }

    @Override
    public double survival(long k) {
        return k < 0 ? 1 : logit > 0 ? rarer().cdf(trials - k - 1) : rarer().survival(k);
    }

    @Override
    public long quantile(double p) {
        boolean end = Check.probability("p", p) == 0 || p == 1;
        // Counting failures turns "at least p" into "below p".
        return logit > 0 ? trials - rarer().inverseSurvival(end ? p : Math.nextDown(p)) : rarer().quantile(p);
    }

    @Override
    public long inverseSurvival(double p) {
        boolean end = Check.probability("p", p) == 0 || p == 1;
        return logit > 0 ? trials - rarer().quantile(end ? p : Math.nextUp(p)) : rarer().inverseSurvival(p);
    }

    @Override
    public Moments moments(int coordinate) {
        double mean = (double) trials * Logits.probability(logit);
        return new Moments(mean, mean * Logits.probability(-logit));
    }

    @Override
    public String toString() {
        return trials == 1 ? "bernoulliLogit(" + logit + ")" : "binomialLogit(" + trials + ", " + logit + ")";
    }
}
