package dev.croupier;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.function.RealFunction;
import dev.croupier.function.RealPredicate;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.sampling.Density;
import dev.croupier.sampler.InvertedDistribution;
import dev.croupier.sampler.RejectionSampler;
import dev.croupier.sampler.Samplers;
import java.util.function.Supplier;
import org.jspecify.annotations.NullUnmarked;

/** A distribution on the line, known in full or up to a constant, to ask questions of or draw from. Immutable. */
public final class Target extends AbstractTarget<RealFunction, RealPredicate> {
    private final Supplier<Density> density;

    Target(ProblemBuilder builder) {
        this(builder, () -> TargetDensity.onLine(builder));
    }

    Target(ProblemBuilder builder, Supplier<Density> density) {
        super(builder, false);
        this.density = density;
    }

    /** {@link #inverted(double, double...)} with a u-error of 1e-10 and no hints. */
    public InvertedDistribution inverted() {
        return inverted(Samplers.DEFAULT_U_ERROR);
    }

    /**
     * This target, drawn by numerical inversion. Its location, scale, modes, jumps and poles are searched for; a spike
     * that is narrow for its distance from 0 and from the other modes can be missed, unless a hint lies near it.
     *
     * @param uError the most by which the CDF at a draw may differ from the uniform that made it
     * @param hints points near which there is mass
     */
    public InvertedDistribution inverted(double uError, double... hints) {
        return density.get().inverted(uError, hints);
    }

    /** This target, drawn by rejection from {@code proposal}, under a bound that is found and then kept checked. */
    @NullUnmarked
    public RejectionSampler byRejection(ContinuousDistribution proposal) {
        return density.get().byRejection(proposal);
    }

    /** This target, drawn by rejection, given that its density is at most {@code bound} times the proposal's. */
    @NullUnmarked
    public RejectionSampler byRejection(ContinuousDistribution proposal, double bound) {
        return byRejectionWithLogBound(proposal, Scalars.log(Check.positive("bound", bound)));
    }

    /** {@link #byRejection(ContinuousDistribution, double)}, for a bound that would overflow or underflow. */
    @NullUnmarked
    public RejectionSampler byRejectionWithLogBound(ContinuousDistribution proposal, double logBound) {
        return density.get().byRejection(proposal, logBound);
    }

    /** This target, drawn by rejection under a rectangle of that height on its support, which must be bounded. */
    public RejectionSampler underRectangle(double height) {
        return density.get().underRectangle(height);
    }

    /** This target, which must be log-concave, drawn by adaptive rejection. It needs no proposal or derivative. */
    public RejectionSampler byAdaptiveRejection() {
        return density.get().byAdaptiveRejection();
    }
}
