package dev.croupier.internal.moments;

import dev.croupier.internal.kernel.Scalars;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * ∫ d(p)ᵏ dp over (0, 1/2), where d(p) is the distance from the median to the point with a tail of p beyond it. Each
 * octave of p starts as a panel of Lobatto's five-point rule, which sees a jump even at an end, and the panel with the
 * greatest error is halved. Past the last octave, d is taken for a power of p, as in a Pareto tail. The limits are our
 * own.
 */
final class TailIntegral {
    private static final int MAX_OCTAVES = 1000;
    /** A tail is followed at least this far, and then until an octave adds less than {@link #TOLERANCE}. */
    private static final int MIN_OCTAVES = 64;
    /** A quantile of 1 − p gives out at 2⁻⁵³, and is rough for some octaves before that. */
    private static final int ROUGH_OCTAVES = 10;
    /** The power is measured over this many octaves, and checked over as many before them. */
    private static final int STRETCH = 4;

    private static final int MAX_SPLITS = 4000;
    private static final double TOLERANCE = 1e-12;
    /** The most that the two measures of the power may change the answer by. */
    private static final double MAX_DOUBT = 1e-5;
    /** A power this near to divergence is divergence, but for rounding. */
    private static final double BORDERLINE = 1e-6;

    private static final double NODE = Math.sqrt(3.0 / 7);

    private final DoubleUnaryOperator distance;
    /** At p = 2⁻ʲ. */
    private final double[] distances = new double[MAX_OCTAVES + 1];

    private final int last;

    private record Panel(double from, double to, double value, double error) {}

    TailIntegral(DoubleUnaryOperator distance) {
        this.distance = distance;
        int j = 1;
        double total = 0;
        while (j < MAX_OCTAVES) {
            double next = probe(Math.scalb(1.0, -j - 1));
            if (!Double.isFinite(next)) {
                j = Math.max(1, j - ROUGH_OCTAVES);
                break;
            }
            distances[++j] = next;
            double share = Math.scalb(next, -j) * next;
            total += share;
            if (j >= MIN_OCTAVES && share <= TOLERANCE * total && total < Double.POSITIVE_INFINITY) {
                break;
            }
        }
        last = j;
    }

    /** NaN where the distribution cannot answer, as a user's may not for a probability that has rounded to 1. */
    private double probe(double p) {
        try {
            return distance.applyAsDouble(p);
        } catch (IllegalArgumentException | ArithmeticException beyondReach) {
            return Double.NaN;
        }
    }

    double moment(int order) {
        if (last <= 2 * STRETCH) {
            throw unknown();
        }
        double rest = beyond(last, order);
        double check = beyond(last - STRETCH, order);
        if (rest == Double.POSITIVE_INFINITY && check == rest) {
            // A power that is still falling, as a log-normal's does, may yet converge.
            if (power(last) < power(last - STRETCH) * (1 - MAX_DOUBT)) {
                throw unknown();
            }
            return rest;
        }
        double whole = integral(order) + rest;
        if (!(Math.abs(rest - check) <= MAX_DOUBT * whole) || Double.isInfinite(rest)) {
            throw unknown();
        }
        return whole;
    }

    private static UnsupportedOperationException unknown() {
        return new UnsupportedOperationException("the moments depend on a tail beyond the reach of the quantile"
                + " function, and may not exist. A distribution of your own reaches further with inverseSurvival");
    }

    /** The ξ of d ∝ p^(−ξ), over the stretch that ends at octave {@code end}. */
    private double power(int end) {
        double before = distances[end - STRETCH];
        return before > 0 ? Scalars.log(distances[end] / before) / Scalars.log(1 << STRETCH) : 0;
    }

    /** The integral past the last octave, by the power that is measured at {@code end}. */
    private double beyond(int end, int order) {
        double margin = 1 - order * power(end);
        return margin > BORDERLINE
                ? weighted(distances[last], Math.scalb(1.0, -last), order) / margin
                : Double.POSITIVE_INFINITY;
    }

    private static double weighted(double d, double weight, int order) {
        return order == 1 ? d * weight : d * weight * d;
    }

    private double integral(int order) {
        PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error()));
        double total = 0;
        for (int j = 1; j < last; j++) {
            Panel panel = panel(Math.scalb(1.0, -j - 1), Math.scalb(1.0, -j), order);
            total += panel.value();
            panels.add(panel);
        }
        for (int split = 0; split < MAX_SPLITS && panels.element().error() > TOLERANCE * total; split++) {
            Panel worst = panels.remove();
            double middle = (worst.from() + worst.to()) / 2;
            panels.add(panel(worst.from(), middle, order));
            panels.add(panel(middle, worst.to(), order));
        }
        return panels.stream().mapToDouble(Panel::value).sum();
    }

    private Panel panel(double from, double to, int order) {
        double middle = (from + to) / 2;
        double halves = lobatto(from, middle, order) + lobatto(middle, to, order);
        return new Panel(from, to, halves, Math.abs(halves - lobatto(from, to, order)));
    }

    private double lobatto(double from, double to, int order) {
        double half = (to - from) / 2;
        double middle = from + half;
        DoubleUnaryOperator f = p -> weighted(distance.applyAsDouble(p), half, order);
        return (9 * (f.applyAsDouble(from) + f.applyAsDouble(to))
                        + 49 * (f.applyAsDouble(middle - NODE * half) + f.applyAsDouble(middle + NODE * half))
                        + 64 * f.applyAsDouble(middle))
                / 90;
    }
}
