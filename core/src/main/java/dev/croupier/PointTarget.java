package dev.croupier;

import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.function.PointFunction;
import dev.croupier.function.PointPredicate;
import dev.croupier.internal.Check;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.problem.ProblemBuilder;
import dev.croupier.internal.rejection.PointDensity;
import dev.croupier.sampler.PointRejectionSampler;
import java.util.function.Supplier;
import org.jspecify.annotations.NullUnmarked;

/** A distribution of points, known in full or up to a constant, to ask questions of or draw from. Immutable. */
public final class PointTarget extends AbstractTarget<PointFunction, PointPredicate> {
    private final Supplier<PointDensity> density;

    PointTarget(ProblemBuilder builder) {
        this(builder, () -> TargetDensity.onBox(builder));
    }

    PointTarget(ProblemBuilder builder, Supplier<PointDensity> density) {
        super(builder, true);
        this.density = density;
    }

    /** This target, drawn by rejection from {@code proposal}, under a bound that is found and then kept checked. */
    @NullUnmarked
    public PointRejectionSampler byRejection(MultivariateDistribution proposal) {
        return density.get().byRejection(proposal);
    }

    /** This target, drawn by rejection, given that its density is at most {@code bound} times the proposal's. */
    @NullUnmarked
    public PointRejectionSampler byRejection(MultivariateDistribution proposal, double bound) {
        return byRejectionWithLogBound(proposal, Scalars.log(Check.positive("bound", bound)));
    }

    /** {@link #byRejection(MultivariateDistribution, double)}, for a bound that would overflow or underflow. */
    @NullUnmarked
    public PointRejectionSampler byRejectionWithLogBound(MultivariateDistribution proposal, double logBound) {
        return density.get().byRejection(proposal, logBound);
    }

    /** This target, drawn by rejection under a box of that height on its support, which must be bounded. */
    public PointRejectionSampler underRectangle(double height) {
        return density.get().underRectangle(height);
    }
}
