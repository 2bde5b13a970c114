package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DensityKind;
import dev.croupier.internal.Check;
import dev.croupier.random.RandomStream;

/** Draws from a proposal, and accepts with probability target / (bound × proposal). */
record ProposalRejection(Survey target, ContinuousDistribution proposal, double logBound, boolean found)
        implements Attempt {
    /** Searches the ratio before any draw, so that a bad bound or proposal fails here. A NaN bound is to be found. */
    static RejectionSampler sampler(Density density, ContinuousDistribution proposal, double given) {
        Check.notNull("proposal", proposal);
        Check.that(proposal.densityKind() != DensityKind.NONE, "proposal", "have a density", proposal);
        Survey survey = Surveyor.survey(density, proposal);
        Peak top = new RatioSearch(survey, proposal).maximum();
        boolean found = Double.isNaN(given);
        double logBound = found ? top.log() + RejectionErrors.SLACK + 16 * Math.ulp(top.log()) : given;
        ProposalRejection trial = new ProposalRejection(survey, proposal, logBound, found);
        trial.check(top.x(), top.log());
        RejectionErrors.checkUseful(logBound, top.log());
        return new RejectionSampler(
                trial, survey.support(), logBound, () -> new InvertedDistribution(survey, Samplers.DEFAULT_U_ERROR));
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
