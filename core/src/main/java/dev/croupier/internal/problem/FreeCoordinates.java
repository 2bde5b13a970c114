package dev.croupier.internal.problem;

import dev.croupier.internal.kernel.Search;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** From the user's coordinates back to free ones. */
public final class FreeCoordinates {
    /** Its square is still finite. */
    private static final double FURTHEST = 1e150;

    private FreeCoordinates() {}

    /** Whether each of the user's coordinates has one free coordinate, which moves it one way. */
    public static boolean exist(Problem problem) {
        return problem.factors().stream()
                .allMatch(factor -> factor.dimension(Space.FREE) == factor.dimension(Space.POINT));
    }

    /** The free coordinates of a point. Each variable depends only on those before it, so they are solved in turn. */
    public static double[] of(Problem problem, double[] point) {
        PointLogDensity map = new PointLogDensity(problem, Space.FREE);
        double[] z = new double[point.length];
        // Only a domain's first factor mixes its coordinates.
        Factor first = problem.factors().get(0);
        double[] mixed = first.scoresOf(Arrays.copyOf(point, first.dimension(Space.POINT)));
        if (mixed != null) {
            System.arraycopy(mixed, 0, z, 0, mixed.length);
        }
        for (int j = mixed == null ? 0 : mixed.length; j < z.length; j++) {
            int coordinate = j;
            DoubleUnaryOperator x = value -> {
                z[coordinate] = value;
                return map.locate(z)[coordinate];
            };
            double sign = x.applyAsDouble(1) >= x.applyAsDouble(-1) ? 1 : -1;
            double target = sign * point[j];
            double low = Search.leastDouble(value -> sign * x.applyAsDouble(value) >= target, -FURTHEST, FURTHEST);
            double high = Search.leastDouble(value -> sign * x.applyAsDouble(value) > target, -FURTHEST, FURTHEST);
            // A discrete value has a stretch of scores, which at an end of its support goes on for ever.
            z[j] = (Math.max(low, Math.min(high - 1, -1)) + Math.min(high, Math.max(low + 1, 1))) / 2;
        }
        return z;
    }
}
