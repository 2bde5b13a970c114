package dev.croupier.internal.sampling;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.rejection.Trial;
import dev.croupier.random.RandomStream;

/** A known distribution, drawn by a recipe of its own that never rejects. */
public record TransformDistribution(String name, ContinuousDistribution law, Trial recipe)
        implements ContinuousDistribution {
    @Override
    public double draw(RandomStream random) {
        return recipe.attempt(random);
    }

    @Override
    public Support getSupport() {
        return law.getSupport();
    }

    @Override
    public double logDensity(double x) {
        return law.logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return law.cdf(x);
    }

    @Override
    public double survival(double x) {
        return law.survival(x);
    }

    @Override
    public double quantile(double p) {
        return law.quantile(p);
    }

    @Override
    public double inverseSurvival(double p) {
        return law.inverseSurvival(p);
    }

    @Override
    public String toString() {
        return name;
    }
}
