package dev.croupier.internal.sampling;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.density.DensityScanner;
import dev.croupier.internal.density.UserDensity;
import dev.croupier.internal.inversion.QuantileTable;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.rejection.AdaptiveRejection;
import dev.croupier.internal.rejection.ProposalRejection;
import dev.croupier.sampler.InvertedDistribution;
import dev.croupier.sampler.RejectionSampler;
import java.io.Serializable;

/** A user's density of one variable, up to a constant, and the samplers that can be made from it. */
public final class Density implements Serializable {
    private static final long serialVersionUID = 1L;

    private final UserDensity density;

    private Density(Support support, RealFunction function, boolean logarithmic) {
        density = new UserDensity(Check.notNull("support", support), Check.notNull("density", function), logarithmic);
    }

    /** From the density itself. */
    public static Density plain(Support support, RealFunction density) {
        return new Density(support, density, false);
    }

    /** From its logarithm. */
    public static Density logarithmic(Support support, RealFunction logDensity) {
        return new Density(support, logDensity, true);
    }

    /** Numerical inversion. */
    public InvertedDistribution inverted(double uError, double... hints) {
        QuantileTable.checkUError(uError);
        return new InvertedDistribution(DensityScanner.scan(density, hints), uError);
    }

    /** Rejection with a bound that is found by search. */
    public RejectionSampler byRejection(ContinuousDistribution proposal) {
        return ProposalRejection.sampler(density, proposal, Double.NaN);
    }

    /** Rejection with a given bound on the log of this density over the proposal's. */
    public RejectionSampler byRejection(ContinuousDistribution proposal, double logBound) {
        return ProposalRejection.sampler(density, proposal, Check.finite("logBound", logBound));
    }

    /** Rejection under a rectangle that stands on the support. */
    public RejectionSampler underRectangle(double height) {
        Check.positive("height", height);
        Support support = density.support();
        Check.that(support.isBounded(), "support", "be bounded to fit under a rectangle", support);
        ContinuousDistribution base = Uniform.of(support.getLower(), support.getUpper());
        return byRejection(base, Scalars.log(height) + Scalars.log(support.getUpper() - support.getLower()));
    }

    /** Adaptive rejection, for a log-concave density. */
    public RejectionSampler byAdaptiveRejection() {
        return AdaptiveRejection.sampler(DensityScanner.scan(density));
    }
}
