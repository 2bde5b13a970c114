package dev.croupier.internal.rejection;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.density.DensityScan;
import dev.croupier.internal.density.DensityScanner;
import dev.croupier.internal.density.LocalMaximum;
import dev.croupier.internal.density.UserDensity;
import dev.croupier.random.RandomStream;
import dev.croupier.sampler.InvertedDistribution;
import dev.croupier.sampler.RejectionSampler;
import dev.croupier.sampler.Samplers;

/** Draws from a proposal, and accepts with probability target / (bound × proposal). */
public record ProposalRejection(DensityScan target, ContinuousDistribution proposal, double logBound, boolean found)
        implements Trial {
    /** Searches the ratio before any draw, so that a bad bound or proposal fails here. A NaN bound is to be found. */
    public static RejectionSampler sampler(UserDensity density, ContinuousDistribution proposal, double given) {
        Check.notNull("proposal", proposal);
        Check.that(proposal.densityKind() != DensityKind.NONE, "proposal", "have a density", proposal);
        DensityScan scan = DensityScanner.scan(density, proposal, RejectionErrors::disjoint);
        LocalMaximum top = new UnivariateBoundSearch(scan, proposal).maximum();
        boolean found = Double.isNaN(given);
        double logBound = found ? top.log() + RejectionErrors.SLACK + 16 * Math.ulp(top.log()) : given;
        ProposalRejection trial = new ProposalRejection(scan, proposal, logBound, found);
        trial.check(top.x(), top.log());
        RejectionErrors.checkUseful(logBound, top.log());
        return new RejectionSampler(
                trial, scan.support(), logBound, () -> new InvertedDistribution(scan, Samplers.DEFAULT_U_ERROR));
    }

    @Override
    public double attempt(RandomStream random) {
        double x = proposal.draw(random);
        double exponential = random.nextExponential();
        double log = target.log(x);
        if (log == Double.NEGATIVE_INFINITY) {
            return Double.NaN;
        }
        double logRatio = log - proposal.logDensity(x);
        check(x, logRatio);
        return exponential > logBound - logRatio ? x : Double.NaN;
    }

    private void check(double x, double logRatio) {
        if (!(logRatio <= logBound + RejectionErrors.SLACK)) {
            throw RejectionErrors.violated(Double.toString(x), logRatio, logBound, found);
        }
    }
}
