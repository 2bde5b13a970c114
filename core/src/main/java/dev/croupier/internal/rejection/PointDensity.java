package dev.croupier.internal.rejection;

import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Independent;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Uniform;
import dev.croupier.function.PointFunction;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.density.UserFunctions;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.sampler.PointRejectionSampler;
import java.io.Serializable;
import java.util.Arrays;

/** A user's density of many variables on a box, up to a constant, and the samplers that can be made from it. */
public final class PointDensity implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Support[] box;
    private final PointFunction function;
    private final boolean logarithmic;

    private PointDensity(Support[] box, PointFunction function, boolean logarithmic) {
        this.box = box.clone();
        this.function = Check.notNull("density", function);
        this.logarithmic = logarithmic;
    }

    /** From the density itself. */
    public static PointDensity plain(Support[] box, PointFunction density) {
        return new PointDensity(box, density, false);
    }

    /** From its logarithm. */
    public static PointDensity logarithmic(Support[] box, PointFunction logDensity) {
        return new PointDensity(box, logDensity, true);
    }

    /** Rejection with a bound that is found by search. */
    public PointRejectionSampler byRejection(MultivariateDistribution proposal) {
        return new PointRejectionSampler(this, proposal, search(proposal).bound(), true);
    }

    /** Rejection with a given bound on the log of this density over the proposal's. */
    public PointRejectionSampler byRejection(MultivariateDistribution proposal, double logBound) {
        Check.finite("logBound", logBound);
        return new PointRejectionSampler(this, proposal, search(proposal).confirm(logBound), false);
    }

    /** Rejection under a box that stands on the support. */
    public PointRejectionSampler underRectangle(double height) {
        double logBound = Scalars.log(Check.positive("height", height));
        Distribution[] sides = new Distribution[box.length];
        for (int j = 0; j < box.length; j++) {
            Check.that(box[j].isBounded(), "support", "be bounded to fit under a rectangle", Arrays.toString(box));
            sides[j] = Uniform.of(box[j].getLower(), box[j].getUpper());
            logBound += Scalars.log(box[j].getUpper() - box[j].getLower());
        }
        return byRejection(Independent.of(sides), logBound);
    }

    private MultivariateBoundSearch search(MultivariateDistribution proposal) {
        int dimension = Check.notNull("proposal", proposal).getDimension();
        Check.that(dimension == box.length, "the proposal's dimension", "be the target's, " + box.length, dimension);
        Check.that(proposal.densityKind() != DensityKind.NONE, "proposal", "have a density", proposal);
        return new MultivariateBoundSearch(this::log, proposal, point -> point, Long.MAX_VALUE, () -> false);
    }

    public int dimension() {
        return box.length;
    }

    public Support support(int coordinate) {
        return box[Check.between("coordinate", coordinate, 0, box.length - 1)];
    }

    /** The log density, or an error that gives the point. */
    public double log(double... point) {
        for (int j = 0; j < box.length; j++) {
            if (!box[j].contains(point[j])) {
                return Double.isNaN(point[j]) ? Double.NaN : Double.NEGATIVE_INFINITY;
            }
        }
        double value;
        try {
            value = function.apply(point);
        } catch (RuntimeException e) {
            throw UserFunctions.densityThrew(logarithmic, e, Arrays.toString(point));
        }
        double log = logarithmic ? value : Scalars.log(value);
        if (LogGrid.isInvalid(log)) {
            throw UserFunctions.badDensity(
                    logarithmic,
                    "",
                    value,
                    Arrays.toString(point),
                    !Arrays.stream(box).allMatch(Support::isBounded));
        }
        return log;
    }
}
