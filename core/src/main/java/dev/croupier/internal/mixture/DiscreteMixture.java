package dev.croupier.internal.mixture;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.kernel.Search;
import dev.croupier.internal.table.InversionCache;
import dev.croupier.random.RandomStream;

/** A mixture on the whole numbers. */
public final class DiscreteMixture extends AbstractMixture<DiscreteDistribution> implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;

    public DiscreteMixture(double[] weights, DiscreteDistribution[] components) {
        super(weights, components);
    }

    @Override
    public Support getSupport() {
        return support(0);
    }

    @Override
    public double logDensity(long k) {
        return logAverage(component -> component.logDensity(k));
    }

    @Override
    public double cdf(long k) {
        return average(component -> component.cdf(k));
    }

    @Override
    public double survival(long k) {
        return average(component -> component.survival(k));
    }

    @Override
    public long quantile(double p) {
        return Check.probability("p", p) == 1 ? invert(0, true) : invert(p, false);
    }

    @Override
    public long inverseSurvival(double p) {
        return invert(Check.probability("p", p), true);
    }

    private long invert(double p, boolean upper) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (DiscreteDistribution component : components) {
            long k = upper ? component.inverseSurvival(p) : component.quantile(p);
            low = Math.min(low, k);
            high = Math.max(high, k);
        }
        if (p == 0) {
            return upper ? high : low;
        }
        return Search.bisect(k -> upper ? survival(k) <= p : cdf(k) >= p, low, high);
    }

    @Override
    public long draw(RandomStream random) {
        return choose(random).draw(random);
    }

    @Override
    public Columnar columnar(int capacity) {
        return new MixtureColumnar(this, capacity) {
            private InversionCache cache;

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                cache = cache == null ? new InversionCache(DiscreteMixture.this) : cache;
                for (int i = 0; i < n; i++) {
                    x[0][i] = (double) cache.quantile(u[0][i]);
                }
            }
        };
    }
}
