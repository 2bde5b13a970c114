package dev.croupier.method;

import java.io.Serializable;

/** A mode, with the normal that matches the height's curvature there: Laplace's approximation. */
record Mode(Ellipsoid shape, double height) implements Serializable {
    double logMass() {
        return height + shape.logVolume();
    }

    /** Whether a climb that has reached {@code z}, at that height, is on the way to this same peak. */
    boolean holds(double[] z, double itsHeight) {
        return itsHeight < height + 1 && shape.distanceSquared(z) < 1 + 0.5 * z.length;
    }
}
