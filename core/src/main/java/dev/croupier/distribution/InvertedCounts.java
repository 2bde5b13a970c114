package dev.croupier.distribution;

import dev.croupier.internal.Internal;
import dev.croupier.random.RandomStream;

/** A discrete distribution drawn by inversion: cheap to build and draw from once, and quick once drawn from often. */
abstract class InvertedCounts implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;

    // Neither field can change a draw, and the cache's own fields are final, so races on them are harmless.
    private transient InversionCache cache;
    private transient int drawn;

    /** The cache, or null while it would not yet repay its cost. */
    private InversionCache cacheFor(int draws) {
        InversionCache known = cache;
        if (known == null) {
            drawn += Math.min(draws, InversionCache.WORTHWHILE);
            if (drawn >= InversionCache.WORTHWHILE) {
                known = new InversionCache(this);
                cache = known;
            }
        }
        return known;
    }

    @Override
    public long draw(RandomStream random) {
        InversionCache known = cacheFor(1);
        return known == null ? quantile(random.nextUniform()) : known.quantile(random.nextUniform());
    }

    @Override
    public void fill(RandomStream random, long[] out, int from, int to) {
        InversionCache known = cacheFor(Math.max(0, to - from));
        if (known == null) {
            for (int i = from; i < to; i++) {
                out[i] = quantile(random.nextUniform());
            }
        } else {
            known.fill(random, out, from, to);
        }
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        return new DiscreteColumnar(this, 0) {
            @Override
            public void draw(RandomStream random, double[][] x, int n) {
                random.fillUniform(x[0], 0, n);
                transform(x, x, n);
            }

            @Override
            public void transform(double[][] u, double[][] x, int n) {
                InversionCache known = cacheFor(n);
                double[] uniforms = u[0];
                double[] column = x[0];
                for (int i = 0; i < n; i++) {
                    column[i] = (double) (known == null ? quantile(uniforms[i]) : known.quantile(uniforms[i]));
                }
            }
        };
    }
}
