package dev.croupier.internal.propagation;

import dev.croupier.function.PointFunction;
import dev.croupier.internal.statistics.ErrorBar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The range of a function over its arguments' confidence ellipsoid, whose radius is that of a single interval. For a
 * ratio that is Fieller's (1954) interval, and for a monotone function of one estimate it is the image of that
 * estimate's interval. The ellipsoid is searched on a grid, in each plane through the steepest direction and one
 * argument's own; with two arguments that is all of it.
 */
final class ProfileBar implements ErrorBar {
    private static final long serialVersionUID = 1L;

    /** The grid then comes within cos(π/64) = 0.999 of any extreme of a plane. */
    private static final int ANGLES = 64;

    private static final int RADII = 8;

    /** Two directions that differ by less than this span no plane. */
    private static final double PARALLEL = 1e-9;

    private final transient PointFunction function;
    private final transient List<Operand> arguments;
    private final transient LinearError linear;
    private final transient Expansion tangent;
    private final double value;
    private final double[] slopes;
    private final int divisor;

    /** The steepest direction and, at right angles to it in the ellipsoid's own metric, one for each plane. */
    private final double[] steepest;

    private final transient List<double[]> across = new ArrayList<>();

    /** Nested functions ask again and again for one level, which would otherwise take exponential time. */
    private transient volatile Known last;

    private record Known(double miss, double[] limits) {}

    /**
     * The bar of a function that has that value and those slopes at the estimates.
     *
     * @param divisor the argument at whose 0 the function has a pole, or -1
     */
    ProfileBar(
            PointFunction function,
            List<Operand> arguments,
            LinearError linear,
            double value,
            double[] slopes,
            int divisor) {
        this.function = function;
        this.arguments = arguments;
        this.linear = linear;
        this.value = value;
        this.slopes = slopes;
        this.divisor = divisor;
        int k = slopes.length;
        List<Expansion> parts = arguments.stream().map(Operand::expansion).toList();
        tangent = Expansion.sum(parts, slopes);
        List<Expansion> standard = parts.stream().map(ProfileBar::standardised).toList();
        Expansion slope = standardised(tangent);
        steepest = new double[k];
        Arrays.setAll(steepest, i -> k == 1 ? Math.signum(slopes[0]) : correlation(standard.get(i), slope));
        for (int j = 0; j < k; j++) {
            double sine = Math.sqrt(1 - steepest[j] * steepest[j]);
            double[] direction = new double[k];
            for (int i = 0; sine > PARALLEL && i < k; i++) {
                double correlation = i == j ? 1 : correlation(standard.get(i), standard.get(j));
                direction[i] = clamp((correlation - steepest[j] * steepest[i]) / sine);
            }
            across.add(direction);
        }
    }

    private static Expansion standardised(Expansion each) {
        double factor = 1 / new LinearError(each.gradient()).standardError();
        return Expansion.sum(List.of(each), new double[] {Double.isFinite(factor) ? factor : 0});
    }

    /** From the variances of the sum and the difference of a standardised pair; 0 where it is not known. */
    private static double correlation(Expansion one, Expansion other) {
        double plus = errorOf(List.of(one, other), 1, 1);
        double minus = errorOf(List.of(one, other), 1, -1);
        return clamp((plus * plus - minus * minus) / (plus * plus + minus * minus));
    }

    private static double errorOf(List<Expansion> pair, double... slopes) {
        return new LinearError(Expansion.sum(pair, slopes).gradient()).standardError();
    }

    /** Into [−1, 1]. NaN comes of an argument with no error, or none that is finite, and is taken as 0. */
    private static double clamp(double x) {
        return Double.isNaN(x) ? 0 : Math.max(-1, Math.min(1, x));
    }

    @Override
    public double[] limits(double miss) {
        Known known = last;
        if (known == null || known.miss() != miss) {
            known = new Known(miss, search(miss));
            last = known;
        }
        return known.limits().clone();
    }

    private double[] search(double miss) {
        double[][] ends =
                arguments.stream().map(each -> each.raw().bar().limits(miss)).toArray(double[][]::new);
        if (divisor >= 0 && !(ends[divisor][0] > 0 || ends[divisor][1] < 0)) {
            return UNKNOWN.limits(miss);
        }
        // With one argument the function is simply followed to that argument's own limits.
        double[] reach = ends.length == 1 ? null : tangent.widen(linear.reach(miss), miss);
        double[] limits = {value, value};
        double[] point = new double[ends.length];
        for (int angle = 0; angle < ANGLES; angle++) {
            double cosine = StrictMath.cos(2 * Math.PI * angle / ANGLES);
            double sine = StrictMath.sin(2 * Math.PI * angle / ANGLES);
            for (double[] direction : across) {
                for (int step = 1; step <= RADII; step++) {
                    double radius = (double) step / RADII;
                    double rise = 0;
                    for (int i = 0; i < point.length; i++) {
                        double u = radius * clamp(cosine * steepest[i] + sine * direction[i]);
                        double centre = arguments.get(i).raw().value();
                        point[i] = centre + Math.abs(u) * (ends[i][u > 0 ? 1 : 0] - centre);
                        rise += slopes[i] * (point[i] - centre);
                    }
                    double found = function.apply(point);
                    if (reach != null) {
                        // The tangent's share is known better from its own batches than from the arguments' limits.
                        double known = radius * cosine * reach[cosine > 0 ? 1 : 0];
                        // For a ratio, exactly: a/b − â/b̂ = tangent·b̂/b.
                        found = divisor < 0
                                ? found + (known - rise)
                                : value + known * (arguments.get(divisor).raw().value() / point[divisor]);
                    }
                    if (Double.isNaN(found)) {
                        return UNKNOWN.limits(miss);
                    }
                    limits[0] = Math.min(limits[0], found);
                    limits[1] = Math.max(limits[1], found);
                }
            }
        }
        return limits;
    }
}
