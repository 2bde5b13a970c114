package dev.croupier.internal.optimise;

import dev.croupier.internal.linalg.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A point near which an integrand grows as distance^−order along a line. Terms then have a Pareto tail of that shape
 * under any smooth proposal: from 1/2 their variance is infinite, and from 1 so is the integral, if the pole is a
 * sheet.
 */
public record Pole(double[] point, double order) implements Serializable {
    private static final double FIRST_STEP = 1e-7;
    private static final double GOLDEN = 0.3819660112501051;

    /** The top is located to this, and the growth measured well outside it. */
    private static final double RESOLUTION = 1e-11;

    private static final double NEAREST = 1e-9;
    private static final double STRIDE = 30;

    /** A bracket whose ends are both within this of its top holds no pole. */
    private static final double LEVEL = 0.05;

    /** The most evaluations that {@link #near} takes. */
    public static long cost(int d) {
        return d + 90L;
    }

    /** Follows the gradient of a log integrand from a point to the top, by golden section. Null if that is no pole. */
    public static Pole near(double[] z, BudgetedObjective objective) {
        int d = z.length;
        double top = objective.at(z);
        double start = top;
        double[] gradient = new double[d];
        Arrays.setAll(gradient, j -> objective.at(z, FIRST_STEP, Vectors.axis(d, j)) - start);
        double[] line = Vectors.unit(gradient);
        if (!(Vectors.dot(line, line) > 0)) {
            return null;
        }
        // Beside a pole the slope is order/distance, so this stays well short of it.
        double high = Math.min(0.1, 0.1 * FIRST_STEP / Math.sqrt(Vectors.dot(gradient, gradient)));
        double low = -high;
        double best = 0;
        double atLow = objective.at(z, low, line);
        double atHigh = objective.at(z, high, line);
        while (atHigh > top) {
            low = best;
            atLow = top;
            best = high;
            top = atHigh;
            high = 2 * best;
            atHigh = objective.at(z, high, line);
        }
        while (high - low > RESOLUTION) {
            if (top - Math.min(atLow, atHigh) < LEVEL || !objective.affords(7)) {
                return null;
            }
            double next = best + GOLDEN * (high - best > best - low ? high - best : low - best);
            double there = objective.at(z, next, line);
            boolean higher = there > top;
            if (higher == next > best) {
                low = higher ? best : next;
                atLow = higher ? top : there;
            } else {
                high = higher ? best : next;
                atHigh = higher ? top : there;
            }
            best = higher ? next : best;
            top = Math.max(top, there);
        }
        double at = best;
        double[] point =
                IntStream.range(0, d).mapToDouble(j -> z[j] + at * line[j]).toArray();
        double[] heights = DoubleStream.of(NEAREST, NEAREST * STRIDE, NEAREST * STRIDE * STRIDE)
                .map(r -> Math.max(objective.at(point, r, line), objective.at(point, -r, line)))
                .toArray();
        double inner = (heights[0] - heights[1]) / StrictMath.log(STRIDE);
        double outer = (heights[1] - heights[2]) / StrictMath.log(STRIDE);
        // A narrow peak falls ever faster; a pole, by the same amount at each stride.
        return inner > 0 && Math.abs(inner - outer) < 0.2 * outer ? new Pole(point, outer) : null;
    }
}
