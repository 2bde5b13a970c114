package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.DiscreteColumnar;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.random.RandomStream;

/** A distribution on the whole numbers. Four methods define one; draws default to inversion. */
public interface DiscreteDistribution extends Distribution {
    /** The least interval that holds every draw. */
    Support getSupport();

    /** The log of P(X = k). */
    double logDensity(long k);

    /** P(X ≤ k). */
    double cdf(long k);

    /** The least k with {@code cdf(k) >= p}. */
    long quantile(double p);

    /** P(X &gt; k), without the cancellation of {@code 1 - cdf(k)} where the distribution can avoid it. */
    default double survival(long k) {
        return 1 - cdf(k);
    }

    /** The least k with {@code survival(k) <= p}: the quantile, for the far upper tail. */
    default long inverseSurvival(double p) {
        return quantile(1 - Check.probability("p", p));
    }

    /** One draw. */
    default long draw(RandomStream random) {
        return quantile(random.nextUniform());
    }

    /** Fills {@code out[from..to)} with the draws that repeated calls of {@link #draw} would give. */
    default void fill(RandomStream random, long[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = draw(random);
        }
    }

    /** {@code n} draws, the same for the same seed. */
    default long[] draws(int n, long seed) {
        long[] out = new long[(int) Check.atLeast("n", n, 0)];
        fill(RandomStream.of(seed), out, 0, n);
        return out;
    }

    /** This distribution given that the draw lies in [lower, upper], which must have positive probability. */
    default TruncatedDiscrete truncated(long lower, long upper) {
        return new TruncatedDiscrete(this, lower, upper);
    }

    @Override
    default int getDimension() {
        return 1;
    }

    @Override
    default Support support(int coordinate) {
        Check.between("coordinate", coordinate, 0, 0);
        return getSupport();
    }

    @Internal
    @Override
    default boolean isDiscrete(int coordinate) {
        return true;
    }

    /** The log density of datum i by a quicker formula than {@code logDensity}'s; not finite where that is needed. */
    @Internal
    default double plainLogDensity(Data data, int i, Parameters parameters) {
        return Double.NaN;
    }

    @Internal
    @Override
    default int uniformDimension() {
        return 1;
    }

    @Internal
    @Override
    default Columnar columnar(int capacity) {
        return new DiscreteColumnar(this, capacity);
    }
}
