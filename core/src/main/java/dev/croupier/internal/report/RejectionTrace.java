package dev.croupier.internal.report;

import dev.croupier.Target;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.random.RandomStream;
import dev.croupier.sampler.InvertedDistribution;

/** Trials of rejection sampling, the rejected ones too, for plots. Heights are those of the normalised target. */
public final class RejectionTrace {
    private static final int MAX_TRIALS = 100_000;

    private final InvertedDistribution target;
    private final ContinuousDistribution proposal;
    private final double logBound;
    private final double[] points;
    private final double[] heights;

    /** Makes the trials, under a bound on the log of the ratio of the target, as it was given, to the proposal. */
    public RejectionTrace(Target target, ContinuousDistribution proposal, double logBound, int trials, long seed) {
        points = new double[Check.between("trials", trials, 1, MAX_TRIALS)];
        heights = new double[trials];
        this.target = target.inverted();
        this.proposal = proposal;
        this.logBound = logBound - this.target.getLogNormalisingConstant();
        RandomStream random = RandomStream.of(seed);
        for (int i = 0; i < trials; i++) {
            points[i] = proposal.draw(random);
            heights[i] = random.nextUniform() * envelope(points[i]);
        }
    }

    /** The normalised target. */
    public ContinuousDistribution getTarget() {
        return target;
    }

    /** The bound times the proposal's density. */
    public double envelope(double x) {
        return Scalars.exp(logBound + proposal.logDensity(x));
    }

    /** The probability that a trial is accepted. */
    public double getAcceptance() {
        return Scalars.exp(-logBound);
    }

    /** The point that a trial proposed. */
    public double point(int trial) {
        return points[trial];
    }

    /** A trial's height, which is uniform under the envelope. */
    public double height(int trial) {
        return heights[trial];
    }

    /** Whether a trial fell under the target. */
    public boolean isAccepted(int trial) {
        return Scalars.log(heights[trial]) < target.logDensity(points[trial]);
    }
}
