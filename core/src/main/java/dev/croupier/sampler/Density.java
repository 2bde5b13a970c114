package dev.croupier.sampler;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.RealFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.Internal;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;

/** A user's density of one variable, up to a constant, and the samplers that can be made from it. */
@Internal
public final class Density implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Support support;
    private final RealFunction function;
    private final boolean logarithmic;

    private Density(Support support, RealFunction function, boolean logarithmic) {
        this.support = Check.notNull("support", support);
        this.function = Check.notNull("density", function);
        this.logarithmic = logarithmic;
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
        return new InvertedDistribution(Surveyor.survey(this, hints), uError);
    }

    /** Rejection with a bound that is found by search. */
    public RejectionSampler byRejection(ContinuousDistribution proposal) {
        return ProposalRejection.sampler(this, proposal, Double.NaN);
    }

    /** Rejection with a given bound on the log of this density over the proposal's. */
    public RejectionSampler byRejection(ContinuousDistribution proposal, double logBound) {
        return ProposalRejection.sampler(this, proposal, Check.finite("logBound", logBound));
    }

    /** Rejection under a rectangle that stands on the support. */
    public RejectionSampler underRectangle(double height) {
        Check.positive("height", height);
        Check.that(support.isBounded(), "support", "be bounded to fit under a rectangle", support);
        ContinuousDistribution base = Uniform.of(support.getLower(), support.getUpper());
        return byRejection(base, Scalars.log(height) + Scalars.log(support.getUpper() - support.getLower()));
    }

    /** Adaptive rejection, for a log-concave density. */
    public RejectionSampler byAdaptiveRejection() {
        return AdaptiveRejection.sampler(Surveyor.survey(this));
    }

    Support support() {
        return support;
    }

    /** The log density, or NaN if the function is negative, gives NaN or throws. */
    double probe(double x) {
        try {
            double value = function.apply(x);
            return logarithmic ? value : Scalars.log(value);
        } catch (RuntimeException e) {
            return Double.NaN;
        }
    }

    /** The error for a point where {@link #probe} gave NaN or infinity. The function is pure, so it is asked again. */
    IllegalArgumentException fault(double x) {
        try {
            return UserFunctions.badDensity(logarithmic, " on " + support, function.apply(x), x);
        } catch (RuntimeException e) {
            return UserFunctions.densityThrew(logarithmic, e, x);
        }
    }
}
