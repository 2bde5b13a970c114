package dev.croupier.internal.table;

import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.DiscreteColumnar;
import dev.croupier.random.RandomStream;

/** Draws a discrete distribution by inversion, with an {@link InversionCache} once enough draws have been made. */
public final class InversionSampler {
    private final DiscreteDistribution distribution;

    // Neither field can change a draw, and the cache's own fields are final, so races on them are harmless.
    private InversionCache cache;
    private int drawn;

    public InversionSampler(DiscreteDistribution distribution) {
        this.distribution = distribution;
    }

    /** The cache, or null while it would not yet repay its cost. */
    private InversionCache cacheFor(int draws) {
        InversionCache known = cache;
        if (known == null) {
            drawn += Math.min(draws, InversionCache.BREAK_EVEN_DRAWS);
            if (drawn >= InversionCache.BREAK_EVEN_DRAWS) {
                known = new InversionCache(distribution);
                cache = known;
            }
        }
        return known;
    }

    public long draw(RandomStream random) {
        InversionCache known = cacheFor(1);
        return known == null ? distribution.quantile(random.nextUniform()) : known.quantile(random.nextUniform());
    }

    public void fill(RandomStream random, long[] out, int from, int to) {
        InversionCache known = cacheFor(Math.max(0, to - from));
        if (known == null) {
            for (int i = from; i < to; i++) {
                out[i] = distribution.quantile(random.nextUniform());
            }
        } else {
            known.fill(random, out, from, to);
        }
    }

    public Columnar columnar() {
        return new DiscreteColumnar(distribution, 0) {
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
                    column[i] =
                            (double) (known == null ? distribution.quantile(uniforms[i]) : known.quantile(uniforms[i]));
                }
            }
        };
    }
}
