package dev.croupier.sampler;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.rejection.PointDensity;
import dev.croupier.internal.rejection.RejectionErrors;
import dev.croupier.random.RandomStream;
import java.util.Arrays;

/**
 * A distribution of points that is drawn by rejection. Every trial checks the bound, and throws if it is violated. Its
 * density is known only up to a constant.
 */
public final class PointRejectionSampler implements MultivariateDistribution {
    private static final long serialVersionUID = 1L;

    private final PointDensity target;
    private final MultivariateDistribution proposal;
    private final double logBound;
    private final boolean found;

    @Internal
    public PointRejectionSampler(
            PointDensity target, MultivariateDistribution proposal, double logBound, boolean found) {
        this.target = target;
        this.proposal = proposal;
        this.logBound = logBound;
        this.found = found;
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
    public RejectionRun<double[][]> sample(int n, long seed) {
        double[][] out = new double[(int) Check.atLeast("n", n, 0)][getDimension()];
        RandomStream random = RandomStream.of(seed);
        long trials = 0;
        for (double[] point : out) {
            trials += drawAndCount(random, point);
        }
        return new RejectionRun<>(out, n, trials);
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        drawAndCount(random, point);
    }

    private int drawAndCount(RandomStream random, double... point) {
        // A trial costs in proportion to the dimension, and a hopeless sampler should say so within seconds.
        int patience = RejectionErrors.MAX_REJECTIONS / Math.max(1, getDimension() / 4);
        for (int trials = 1; trials <= patience; trials++) {
            proposal.draw(random, point);
            double log = target.log(point);
            if (log == Double.NEGATIVE_INFINITY) {
                continue;
            }
            double logRatio = log - proposal.logDensity(point);
            if (!(logRatio <= logBound + RejectionErrors.SLACK)) {
                throw RejectionErrors.violated(Arrays.toString(point), logRatio, logBound, found);
            }
            if (random.nextExponential() > logBound - logRatio) {
                return trials;
            }
        }
        throw RejectionErrors.exhausted(patience);
    }

    /** The target's log density as it was given, without its normalising constant. */
    @Override
    public double logDensity(double[] point) {
        if (point.length != getDimension()) {
            throw Check.failure("point", "have length " + getDimension(), point.length);
        }
        return target.log(point);
    }

    @Override
    public int getDimension() {
        return target.dimension();
    }

    @Override
    public Support support(int coordinate) {
        return target.support(coordinate);
    }

    @Internal
    @Override
    public boolean isDiscrete(int coordinate) {
        return proposal.isDiscrete(coordinate);
    }

    @Internal
    @Override
    public DensityKind densityKind() {
        return DensityKind.UNNORMALISED;
    }

    @Override
    public String toString() {
        return "rejection sampler in " + getDimension() + " dimensions, log bound " + logBound;
    }
}
