package dev.croupier.internal.density;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A function's logarithm at ascending points. NaN or plus infinity marks a point where it could not be computed. */
public record LogGrid(double[] x, double[] log) implements Serializable {
    public static final LogGrid EMPTY = new LogGrid(new double[0], new double[0]);

    /** Below this log a double begins to lose digits to underflow. */
    public static final double UNDERFLOW = -705;

    /** No double has a log below this. */
    public static final double MIN_LOG = -746;

    private static final int MAX_PEAKS = 1000;

    public int size() {
        return x.length;
    }

    public static boolean isInvalid(double log) {
        return !(log < Double.POSITIVE_INFINITY);
    }

    /** This and those of the ascending {@code points} that lie strictly between the limits. */
    public LogGrid with(double[] points, double lower, double upper, DoubleUnaryOperator function) {
        double[] xs = new double[x.length + points.length];
        double[] logs = new double[xs.length];
        int n = 0;
        int old = 0;
        for (double point : points) {
            while (old < x.length && x[old] <= point) {
                xs[n] = x[old];
                logs[n++] = log[old++];
            }
            boolean isNew = n == 0 || point > xs[n - 1];
            if (isNew && point > lower && point < upper && Math.abs(point) >= Grids.MIN_MAGNITUDE) {
                xs[n] = point;
                logs[n++] = function.applyAsDouble(point);
            }
        }
        int rest = x.length - old;
        System.arraycopy(x, old, xs, n, rest);
        System.arraycopy(log, old, logs, n, rest);
        return new LogGrid(Arrays.copyOf(xs, n + rest), Arrays.copyOf(logs, n + rest));
    }

    /**
     * The least log that has all its digits: {@link #UNDERFLOW} if the function seems to underflow (it reaches zero,
     * and has no finite log below {@link #MIN_LOG}), and otherwise minus infinity.
     */
    public double minPreciseLog() {
        boolean vanishes = false;
        for (double value : log) {
            if (value < MIN_LOG && Double.isFinite(value)) {
                return Double.NEGATIVE_INFINITY;
            }
            vanishes |= value < MIN_LOG;
        }
        return vanishes ? UNDERFLOW : Double.NEGATIVE_INFINITY;
    }

    /** The index of the greatest finite value, or -1 if there is none. */
    public int highest() {
        int best = -1;
        for (int i = 0; i < x.length; i++) {
            if (Double.isFinite(log[i]) && (best < 0 || log[i] > log[best])) {
                best = i;
            }
        }
        return best;
    }

    /** The indices of the highest inner points that no neighbour exceeds, and one is {@code rise} below. */
    public List<Integer> peaks(double rise) {
        List<Integer> peaks = new ArrayList<>();
        for (int i = 1; i < x.length - 1; i++) {
            double left = log[i - 1];
            double right = log[i + 1];
            if (log[i] >= left && log[i] >= right && log[i] - Math.min(left, right) > rise) {
                peaks.add(i);
            }
        }
        peaks.sort(Comparator.comparingDouble(i -> -log[i]));
        return peaks.subList(0, Math.min(MAX_PEAKS, peaks.size()));
    }

    /** The log of the mass about each point, to within a factor of two or so. */
    public double[] roughLogMasses() {
        double[] masses = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double width = x[Math.min(i + 1, x.length - 1)] - x[Math.max(i - 1, 0)];
            masses[i] = isInvalid(log[i]) ? Double.NEGATIVE_INFINITY : log[i] + 0.693 * Math.getExponent(width);
        }
        return masses;
    }
}
