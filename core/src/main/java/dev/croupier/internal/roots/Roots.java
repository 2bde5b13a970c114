package dev.croupier.internal.roots;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** Root finding for monotone functions of one variable. */
public final class Roots {
    private static final int MAX_NEWTON_STEPS = 200;

    private Roots() {}

    /** An interval whose upper end passes a test and whose lower end does not. */
    public record Bracket(double low, double high) {}

    /** Halves a bracket that many times. */
    public static Bracket bisect(DoublePredicate passes, double low, double high, int steps) {
        Bracket bracket = new Bracket(low, high);
        for (int step = 0; step < steps; step++) {
            double middle = (bracket.low + bracket.high) / 2;
            bracket = passes.test(middle) ? new Bracket(bracket.low, middle) : new Bracket(middle, bracket.high);
        }
        return bracket;
    }

    /** How many halvings bring a bracket's width within the tolerance. */
    public static int halvings(double width, double tolerance) {
        return width <= tolerance ? 0 : 1 + halvings(width / 2, tolerance);
    }

    /**
     * Solves f(z) = p for an increasing f by Newton's method, kept within a bracket that grows until it holds the root.
     * Frozen plans replay this, so its arithmetic must not change.
     *
     * @param function gives f and its derivative
     */
    public static double newton(DoubleFunction<double[]> function, double p, double start, double tolerance) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double z = start;
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            double[] here = function.apply(z);
            if (Math.abs(here[0] - p) < tolerance || high - low <= Math.ulp(z)) {
                break;
            }
            low = here[0] < p ? z : low;
            high = here[0] < p ? high : z;
            double limit = 4 * (1 + Math.abs(z));
            double next = z + Math.max(-limit, Math.min(limit, (p - here[0]) / here[1]));
            // Every fourth step bisects, so that a poor derivative cannot make it crawl.
            z = next > low && next < high && (step % 4 != 3 || Double.isInfinite(high - low))
                    ? next
                    : low / 2 + high / 2;
            z = Double.isFinite(z) ? z : next;
        }
        return z;
    }
}
