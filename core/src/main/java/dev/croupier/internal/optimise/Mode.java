package dev.croupier.internal.optimise;

import dev.croupier.internal.linalg.Ellipsoid;
import java.io.Serializable;

/**
 * A mode, with Laplace's approximation there: the normal whose covariance is minus the inverse Hessian of the log
 * integrand. Its log mass is value + log det L, up to a constant that all modes share.
 */
public record Mode(Ellipsoid shape, double value) implements Serializable {
    public double logMass() {
        return value + shape.logVolume();
    }

    /** Whether a climb that has reached {@code z}, at that value, is on the way to this same peak. */
    public boolean holds(double[] z, double itsHeight) {
        return itsHeight < value + 1 && shape.distanceSquared(z) < 1 + 0.5 * z.length;
    }
}
