package dev.croupier.internal;

/** Checks shared by the multivariate distributions. */
public final class PointChecks {
    private PointChecks() {}

    public static void checkLength(double[] point, int dimension) {
        if (point.length != dimension) {
            throw Check.failure("point", "have " + dimension + " coordinates", point.length);
        }
    }

    public static int checkCoordinate(int coordinate, int dimension) {
        return Check.between("coordinate", coordinate, 0, dimension - 1);
    }

    /** A copy of {@code values}, which must be finite and at least one. */
    public static double[] finiteCopy(String name, double[] values) {
        double[] copy = Check.notNull(name, values).clone();
        Check.that(copy.length > 0, name, "have at least one entry", "empty");
        return Check.allFinite(name, copy);
    }
}
