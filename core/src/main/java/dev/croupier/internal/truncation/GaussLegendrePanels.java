package dev.croupier.internal.truncation;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.function.RealFunction;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import java.util.TreeSet;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss-Legendre quadrature of a density to about twelve digits: a panel is halved until its halves sum to the
 * whole. It is meant for a far tail or a very narrow range, where the mass lies towards the ends, so the first panels
 * start there and double in width.
 */
final class GaussLegendrePanels {
    private static final int ORDER = 10;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(ORDER);
    /** The log of a share of the mass too small to matter. */
    private static final double NEGLIGIBLE = -100;

    private static final int MAX_PANELS = 4000;

    private final RealFunction logDensity;
    private final TreeSet<Double> knots = new TreeSet<>();
    /** About the log of the largest panel's mass: the unit of all masses. */
    private double logUnit = NEGATIVE_INFINITY;

    GaussLegendrePanels(RealFunction logDensity, double lower, double upper) {
        this.logDensity = logDensity;
        boolean bounded = Double.isFinite(lower) && Double.isFinite(upper);
        double middle = lower / 2 + upper / 2;
        if (Double.isFinite(lower)) {
            addKnotsFrom(lower, bounded ? middle : Double.MAX_VALUE);
        }
        if (Double.isFinite(upper)) {
            addKnotsFrom(upper, bounded ? middle : -Double.MAX_VALUE);
        }
        if (Double.isFinite(logUnit)) {
            Double[] coarse = knots.toArray(new Double[0]);
            for (int k = 1; k < coarse.length; k++) {
                refine(coarse[k - 1], coarse[k], mass(logDensity, logUnit, coarse[k - 1], coarse[k]));
            }
        }
    }

    double logUnit() {
        return logUnit;
    }

    double[] knots() {
        return knots.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Lays knots from an end towards {@code limit}, starting where the density has begun to change. */
    private void addKnotsFrom(double end, double limit) {
        double direction = Math.signum(limit - end);
        double reach = Numerics.finite(Math.abs(limit - end));
        double atEnd = logDensity.apply(end);
        double minStep = Math.max(Math.ulp(end), Double.MIN_NORMAL);
        double step = Search.leastDouble(
                t -> !(Math.abs(logDensity.apply(end + direction * t) - atEnd) < 1), Math.min(minStep, reach), reach);
        knots.add(end);
        double previous = NEGATIVE_INFINITY;
        for (boolean last = false; !last; step *= 2) {
            last = step >= reach;
            double x = last ? limit : end + direction * step;
            double size = logDensity.apply(x) + Scalars.log(Math.min(step, reach));
            if (size > logUnit) {
                logUnit = size;
            }
            last |= size < logUnit + 2 * NEGLIGIBLE && size <= previous && previous > NEGATIVE_INFINITY;
            previous = size;
            knots.add(x);
        }
    }

    private void refine(double from, double to, double whole) {
        double middle = from / 2 + to / 2;
        if (middle <= from || middle >= to || knots.size() >= MAX_PANELS) {
            return;
        }
        double left = mass(logDensity, logUnit, from, middle);
        double right = mass(logDensity, logUnit, middle, to);
        // The log density's own rounding, and that of x, limit what can be asked.
        double noise = 4 * Math.ulp(logUnit) + 8 * Math.ulp(middle) / (to - from);
        if (Math.abs(left + right - whole) > (1e-12 + noise) * (left + right) + Scalars.exp(NEGLIGIBLE)) {
            knots.add(middle);
            refine(from, middle, left);
            refine(middle, to, right);
        }
    }

    /** The integral of exp(logDensity - logUnit) over part of a panel. */
    static double mass(RealFunction logDensity, double logUnit, double from, double to) {
        if (from >= to) {
            return 0;
        }
        double half = to / 2 - from / 2;
        double shift = logUnit - Scalars.log(half);
        double sum = 0;
        for (int j = 0; j < ORDER; j++) {
            sum += RULE.getWeight(j) * Scalars.exp(logDensity.apply(from + half * (1 + RULE.getPoint(j))) - shift);
        }
        return sum;
    }
}
