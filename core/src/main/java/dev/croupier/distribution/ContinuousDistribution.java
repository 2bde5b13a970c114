package dev.croupier.distribution;

import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.ContinuousColumnar;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.likelihood.Data;
import dev.croupier.internal.likelihood.Parameters;
import dev.croupier.internal.multivariate.OrderStatistics;
import dev.croupier.internal.problem.Flat;
import dev.croupier.random.RandomStream;

/** A distribution on the real line. Four methods define one; draws default to inversion. */
public interface ContinuousDistribution extends Distribution {
    /** The least interval that holds every draw. */
    Support getSupport();

    /** The log of the density at {@code x}: minus infinity outside the support. */
    double logDensity(double x);

    /** P(X ≤ x). */
    double cdf(double x);

    /** The least x with {@code cdf(x) >= p}. */
    double quantile(double p);

    /** P(X &gt; x), without the cancellation of {@code 1 - cdf(x)} where the distribution can avoid it. */
    default double survival(double x) {
        return 1 - cdf(x);
    }

    /** The least x with {@code survival(x) <= p}: the quantile, for the far upper tail. */
    default double inverseSurvival(double p) {
        return quantile(1 - Check.probability("p", p));
    }

    /** One draw. */
    default double draw(RandomStream random) {
        return quantile(random.nextUniform());
    }

    /** Fills {@code out[from..to)} with the draws that repeated calls of {@link #draw} would give. */
    default void fill(RandomStream random, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = draw(random);
        }
    }

    /** {@code n} draws, the same for the same seed. */
    default double[] draws(int n, long seed) {
        double[] out = new double[(int) Check.atLeast("n", n, 0)];
        fill(RandomStream.of(seed), out, 0, n);
        return out;
    }

    /** This distribution given that the draw lies in [lower, upper], which must have positive probability. */
    default TruncatedContinuous truncated(double lower, double upper) {
        return new TruncatedContinuous(this, Support.of(lower, upper));
    }

    /** The joint distribution of {@code n} independent draws in ascending order: a prior for an ordered vector. */
    default MultivariateDistribution ordered(int n) {
        Flat.refuse("a distribution to be ordered", this);
        return new OrderStatistics(this, n);
    }

    /** The quantile at Φ(z), accurate in both tails. */
    @Internal
    default double fromNormalScore(double z) {
        return z <= 0 ? quantile(Scalars.normalCdf(z)) : inverseSurvival(Scalars.normalCdf(-z));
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
        return new ContinuousColumnar(this);
    }
}
