package dev.croupier.internal.rejection;

import dev.croupier.internal.density.LogGrid;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The upper hull and lower squeeze of a concave log density, after Gilks (1992), who needs no derivatives: a chord lies
 * below the curve between its ends and above it beyond them.
 */
final class Envelope {
    private Envelope() {}

    /** A line through a point. */
    record Line(double x, double y, double slope) implements Serializable {
        static final Line NONE = new Line(0, Double.NEGATIVE_INFINITY, 0);

        double at(double position) {
            return y + slope * (position - x);
        }

        /** The integral of exp(line - shift) from a to b. */
        double area(double a, double b, double shift) {
            double decay = Math.abs(slope) * (b - a);
            double width = decay < 1e-12 ? b - a : -StrictMath.expm1(-decay) / Math.abs(slope);
            return y == Double.NEGATIVE_INFINITY ? 0 : Scalars.exp(at(slope > 0 ? b : a) - shift) * width;
        }
    }

    /** A stretch with one line above the curve and one below. */
    record Segment(double lower, double upper, Line hull, Line squeeze) implements Serializable {}

    /** The hull through three or more ascending points, out to the ends of the support. */
    static List<Segment> through(LogGrid points, double lower, double upper) {
        double[] x = points.x();
        int last = x.length - 1;
        List<Segment> segments = new ArrayList<>();
        segments.add(new Segment(lower, x[0], chord(points, 0, 1), Line.NONE));
        for (int i = 0; i < last; i++) {
            Line squeeze = chord(points, i, i + 1);
            Line left = i == 0 ? null : chord(points, i, i - 1);
            Line right = i + 1 == last ? null : chord(points, i + 1, i + 2);
            double cross = left == null ? x[i] : x[i + 1];
            if (left != null && right != null && left.slope() > right.slope()) {
                double share = (squeeze.slope() - right.slope()) / (left.slope() - right.slope());
                cross = Numerics.clamp(x[i] + share * (x[i + 1] - x[i]), x[i], x[i + 1]);
            }
            segments.add(new Segment(x[i], cross, left, squeeze));
            segments.add(new Segment(cross, x[i + 1], right, squeeze));
        }
        segments.add(new Segment(x[last], upper, chord(points, last, last - 1), Line.NONE));
        segments.removeIf(segment -> segment.lower() == segment.upper());
        return segments;
    }

    private static Line chord(LogGrid points, int from, int to) {
        double[] x = points.x();
        double[] y = points.log();
        return new Line(x[from], y[from], (y[to] - y[from]) / (x[to] - x[from]));
    }
}
