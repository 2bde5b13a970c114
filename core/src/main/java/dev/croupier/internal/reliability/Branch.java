package dev.croupier.internal.reliability;

import dev.croupier.internal.linalg.Vectors;

/**
 * A point on an event's boundary in standard normal space; once a search has settled, a design point.
 *
 * @param direction a unit vector
 * @param index how far along it the event begins: the reliability index β
 * @param slope how fast the limit state falls there, along the direction
 */
public record Branch(double[] direction, double index, double slope) {
    public double[] point() {
        return Vectors.times(index, direction);
    }

    /** Whether a band of that width in the score takes in all but a thirtieth of the probability beyond this point. */
    public boolean isFilledBy(double width) {
        return width / slope * SurfaceFit.rate(index) > 3.4;
    }

    /** How far a point lies beyond the tangent plane. */
    double depth(double[] z) {
        return Vectors.dot(direction, z) - index;
    }

    /** The point moved that far along the direction. */
    double[] moved(double[] z, double distance) {
        return Points.plus(z, distance, direction);
    }
}
