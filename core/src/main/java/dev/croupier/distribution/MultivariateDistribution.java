package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.MultivariateColumnar;
import dev.croupier.random.RandomStream;

/** A distribution of points. */
public interface MultivariateDistribution extends Distribution {
    /** The log of the density at {@code point}: minus infinity outside the support. */
    double logDensity(double[] point);

    /** Writes one draw to {@code point}, whose length is the dimension. */
    void draw(RandomStream random, double[] point);

    /** {@code n} draws, one to a row, the same for the same seed. */
    default double[][] draws(int n, long seed) {
        double[][] out = new double[(int) Check.atLeast("n", n, 0)][getDimension()];
        RandomStream random = RandomStream.of(seed);
        for (double[] point : out) {
            draw(random, point);
        }
        return out;
    }

    @Internal
    @Override
    default int uniformDimension() {
        return 0;
    }

    @Internal
    @Override
    default Columnar columnar(int capacity) {
        return new MultivariateColumnar(this);
    }
}
