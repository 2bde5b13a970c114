package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.rejection.RejectionErrors;
import dev.croupier.internal.rejection.Trial;
import dev.croupier.random.RandomStream;

/**
 * A distribution on the line that is drawn by rejection. Every trial checks the bound, and throws if it is violated.
 *
 * <p>The CDF, the quantiles and the normalised density come from a numerical inversion of the same density, which is
 * built when one of them is first asked for.
 */
public final class RejectionSampler implements ContinuousDistribution {
    private static final long serialVersionUID = 1L;

    private final Trial trial;
    private final Support support;
    private final double logBound;
    private final Lazy<ContinuousDistribution> distribution;

    @Internal
    public RejectionSampler(
            Trial trial, Support support, double logBound, Lazy.Recipe<ContinuousDistribution> distribution) {
        this.trial = trial;
        this.support = support;
        this.logBound = logBound;
        this.distribution = new Lazy<>(distribution);
    }

    /** M, with target ≤ M × proposal everywhere. The acceptance rate is the target's integral divided by M. */
    public double getBound() {
        return Scalars.exp(logBound);
    }

    /** The log of {@link #getBound}, which does not overflow. */
    public double getLogBound() {
        return logBound;
    }

    /** The same draws as {@link #draws}, with the number of trials that they took. */
    public RejectionRun<double[]> sample(int n, long seed) {
        double[] out = new double[(int) Check.atLeast("n", n, 0)];
        return new RejectionRun<>(out, n, fillAndCount(RandomStream.of(seed), out, 0, n));
    }

    @Override
    public double draw(RandomStream random) {
        for (int i = 0; i < RejectionErrors.MAX_REJECTIONS; i++) {
            double x = trial.attempt(random);
            if (!Double.isNaN(x)) {
                return x;
            }
        }
        throw RejectionErrors.exhausted(RejectionErrors.MAX_REJECTIONS);
    }

    @Override
    public void fill(RandomStream random, double[] out, int from, int to) {
        fillAndCount(random, out, from, to);
    }

    private long fillAndCount(RandomStream random, double[] out, int from, int to) {
        long trials = 0;
        int next = from;
        while (next < to) {
            int before = next;
            for (int i = 0; i < RejectionErrors.MAX_REJECTIONS && next < to; i++) {
                // A rejected point is written too, and overwritten, to spare a branch that cannot be predicted.
                double x = trial.attempt(random);
                out[next] = x;
                next += Double.isNaN(x) ? 0 : 1;
                trials++;
            }
            if (next == before) {
                throw RejectionErrors.exhausted(RejectionErrors.MAX_REJECTIONS);
            }
        }
        return trials;
    }

    @Override
    public Support getSupport() {
        return support;
    }

    @Override
    public double logDensity(double x) {
        return distribution.get().logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return distribution.get().cdf(x);
    }

    @Override
    public double survival(double x) {
        return distribution.get().survival(x);
    }

    @Override
    public double quantile(double p) {
        return distribution.get().quantile(p);
    }

    @Override
    public double inverseSurvival(double p) {
        return distribution.get().inverseSurvival(p);
    }

    @Override
    public String toString() {
        return "rejection sampler on " + support + ", log bound " + logBound;
    }
}
