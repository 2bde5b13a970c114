package dev.croupier.internal.sampling;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.rejection.Trial;
import dev.croupier.random.RandomStream;

/** A known distribution whose draws come from a given transform of uniforms, which never rejects. */
public record TransformDistribution(String name, ContinuousDistribution distribution, Trial transform)
        implements ContinuousDistribution {
    @Override
    public double draw(RandomStream random) {
        return transform.attempt(random);
    }

    @Override
    public Support getSupport() {
        return distribution.getSupport();
    }

    @Override
    public double logDensity(double x) {
        return distribution.logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return distribution.cdf(x);
    }

    @Override
    public double survival(double x) {
        return distribution.survival(x);
    }

    @Override
    public double quantile(double p) {
        return distribution.quantile(p);
    }

    @Override
    public double inverseSurvival(double p) {
        return distribution.inverseSurvival(p);
    }

    @Override
    public String toString() {
        return name;
    }
}
