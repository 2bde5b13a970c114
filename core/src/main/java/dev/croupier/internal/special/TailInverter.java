package dev.croupier.internal.special;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.io.Serializable;

/**
 * Solves P(X ≤ x) = p or P(X &gt; x) = p for a positive X whose log has a log-concave density: a gamma, the odds of a
 * beta, the magnitude of a t. Either log tail is then concave in y = log x, so Newton's method converges. Near the root
 * the step is the inverse Taylor series to third order, and needs only one or two values of the tail.
 */
abstract class TailInverter implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_STEPS = 40;
    private static final double CONVERGED = 3e-4;

    /** P(X &gt; x) if {@code upper}, else P(X ≤ x). */
    abstract double tail(double x, boolean upper);

    /** h, the log density of y. */
    abstract double logDensityOfLog(double x);

    /** dh/dy. */
    abstract double slope(double x);

    /** d²h/dy². */
    abstract double curvature(double x);

    /** The root, for p in (0, 1/2]. */
    final double solve(double p, boolean upper, double start) {
        double x = start;
        for (int i = 0; i < MAX_STEPS && x > 0 && x < POSITIVE_INFINITY; i++) {
            double tail = tail(x, upper);
            double rate = (upper ? -1 : 1) * Scalars.exp(logDensityOfLog(x) - Scalars.log(tail));
            double newton = Scalars.log(p / tail) / rate;
            // The log tail's second and third derivatives, each over its first.
            double second = slope(x) - rate;
            double curvature = curvature(x);
            double third = second * (second - rate) + curvature;
            double size = Math.abs(newton) * (Math.abs(second) + Math.sqrt(Math.abs(curvature)) + 1);
            double step = size < 1
                    ? newton * (1 + newton * (newton * (second * second / 2 - third / 6) - second / 2))
                    : newton;
            if (size < CONVERGED) {
                return x + x * (step * (1 + step * (0.5 + step / 6)));
            }
            // A long step outwards is damped, because the tail there may fall much faster.
            double outwards = upper ? step : -step;
            x *= Scalars.exp(outwards > 1 ? Math.copySign(1 + Scalars.log(outwards), step) : step);
        }
        return Search.leastDouble(t -> upper ? tail(t, true) <= p : tail(t, false) >= p, 0, POSITIVE_INFINITY);
    }
}
