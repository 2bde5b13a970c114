package dev.croupier.distribution;

import dev.croupier.kernel.Check;
import java.util.Arrays;

/** Checks shared by the multivariate distributions. */
final class Points {
    private Points() {}

    static void checkLength(double[] point, int dimension) {
        if (point.length != dimension) {
            throw Check.failure("point", "have " + dimension + " coordinates", point.length);
        }
    }

    static int checkCoordinate(int coordinate, int dimension) {
        return Check.between("coordinate", coordinate, 0, dimension - 1);
    }

    /** Point i of the columns. */
    static double[] row(double[][] x, int i, int dimension) {
        double[] point = new double[dimension];
        Arrays.setAll(point, j -> x[j][i]);
        return point;
    }

    /** A copy of {@code values}, which must be finite and at least one. */
    static double[] finiteCopy(String name, double[] values) {
        double[] copy = Check.notNull(name, values).clone();
        Check.that(copy.length > 0, name, "have at least one entry", "empty");
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw Check.failure(name + "[" + i + "]", "be finite", copy[i]);
            }
        }
        return copy;
    }
}
