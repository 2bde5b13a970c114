package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.linalg.Ellipsoid;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * One component of a fitted mixture: a normal, and a Student's t with 2 degrees of freedom on the same ellipsoid.
 *
 * @param tail the t's share of the weight
 */
public record MixtureComponent(Ellipsoid shape, double weight, double tail) implements Serializable {
    public static final double USUAL_TAIL = 0.1;

    public MixtureComponent(Ellipsoid shape, double weight) {
        this(shape, weight, USUAL_TAIL);
    }

    MixtureComponent weighing(double other) {
        return new MixtureComponent(shape, other, tail);
    }

    /** The log of its weight times its normal's density at the centre, up to a constant. */
    double logPeak() {
        return StrictMath.log(weight) - shape.logVolume();
    }

    /** The one of these from which a point is the fewest standard deviations away. */
    public static MixtureComponent nearest(List<MixtureComponent> components, double[] point) {
        return components.stream()
                .min(Comparator.comparingDouble(component -> component.shape().distanceSquared(point)))
                .orElseThrow();
    }
}
