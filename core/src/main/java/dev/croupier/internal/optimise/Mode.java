package dev.croupier.internal.optimise;

import dev.croupier.internal.linalg.Ellipsoid;
import java.io.Serializable;

/** A mode, with the normal that matches the height's curvature there: Laplace's approximation. */
public record Mode(Ellipsoid shape, double height) implements Serializable {
    public double logMass() {
        return height + shape.logVolume();
    }

    /** Whether a climb that has reached {@code z}, at that height, is on the way to this same peak. */
    public boolean holds(double[] z, double itsHeight) {
        return itsHeight < height + 1 && shape.distanceSquared(z) < 1 + 0.5 * z.length;
    }
}
