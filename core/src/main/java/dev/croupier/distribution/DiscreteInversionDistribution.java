package dev.croupier.distribution;

import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.table.InversionSampler;
import dev.croupier.random.RandomStream;

/** A discrete distribution drawn by inversion: cheap to build and draw from once, and quick once drawn from often. */
abstract class DiscreteInversionDistribution implements DiscreteDistribution {
    private static final long serialVersionUID = 1L;

    /** It changes no draw, so threads may race to make it. */
    private transient InversionSampler sampler;

    private InversionSampler sampler() {
        InversionSampler known = sampler;
        if (known == null) {
            known = new InversionSampler(this);
            sampler = known;
        }
        return known;
    }

    @Override
    public long draw(RandomStream random) {
        return sampler().draw(random);
    }

    @Override
    public void fill(RandomStream random, long[] out, int from, int to) {
        sampler().fill(random, out, from, to);
    }

    @Internal
    @Override
    public Columnar columnar(int capacity) {
        return sampler().columnar();
    }
}
