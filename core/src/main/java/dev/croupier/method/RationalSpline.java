package dev.croupier.method;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A smooth, increasing map of (0, 1) that takes equal bins to given ones: Gregory and Delbourgo's rational
 * quadratic spline. The steps of a piecewise linear map would put jumps in the integrand, which Sobol points suffer
 * from.
 */
final class RationalSpline implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] knots;
    private final double[] slopes;
    private final int bins;

    RationalSpline(double[] knots) {
        this.knots = knots;
        this.bins = knots.length - 1;
        this.slopes = new double[knots.length];
        for (int b = 1; b < bins; b++) {
            slopes[b] = Math.sqrt(chord(b - 1) * chord(b));
        }
        slopes[0] = endSlope(chord(0), slopes[1]);
        slopes[bins] = endSlope(chord(bins - 1), slopes[bins - 1]);
    }

    /** The spline through any increasing knots, with these slopes. */
    RationalSpline(double[] knots, double[] slopes) {
        this.knots = knots;
        this.bins = knots.length - 1;
        this.slopes = slopes;
    }

    static RationalSpline identity(int bins) {
        double[] knots = new double[bins + 1];
        Arrays.setAll(knots, b -> (double) b / bins);
        return new RationalSpline(knots);
    }

    /**
     * Carries on the trend; but where the map flattens towards a pole, as a power of the distance does, it goes to 0.
     */
    private static double endSlope(double chord, double inner) {
        return chord >= inner ? chord * chord / inner : Math.max(1e-3 * chord, 2 * chord - inner);
    }

    private double chord(int b) {
        return (knots[b + 1] - knots[b]) * bins;
    }

    double[] knots() {
        return knots.clone();
    }

    int bins() {
        return bins;
    }

    /** Maps y to x, and writes dx/dy. */
    void map(double[] y, double[] x, double[] derivative, int n) {
        for (int i = 0; i < n; i++) {
            int b = (int) (y[i] * bins);
            double t = y[i] * bins - b;
            x[i] = at(b, t);
            derivative[i] = slope(b, t);
        }
    }

    double at(double y) {
        int b = Math.min(bins - 1, (int) (y * bins));
        return at(b, y * bins - b);
    }

    private double at(int b, double t) {
        double s = chord(b);
        double hump = t * (1 - t);
        return knots[b] + s / bins * (s * t * t + slopes[b] * hump) / (s + (slopes[b] + slopes[b + 1] - 2 * s) * hump);
    }

    private double slope(int b, double t) {
        double s = chord(b);
        double hump = t * (1 - t);
        double ratio = s / (s + (slopes[b] + slopes[b + 1] - 2 * s) * hump);
        return ratio * ratio * (slopes[b + 1] * t * t + 2 * s * hump + slopes[b] * (1 - t) * (1 - t));
    }

    /** Maps x back to y, and writes dx/dy. */
    void invert(double[] x, double[] y, double[] derivative, int n) {
        for (int i = 0; i < n; i++) {
            int b = 0;
            for (int half = Integer.highestOneBit(bins); half > 0; half >>= 1) {
                b += b + half < bins && knots[b + half] <= x[i] ? half : 0;
            }
            double s = chord(b);
            double r = Math.max(0, Math.min(1, (x[i] - knots[b]) * bins / s));
            double linear = slopes[b] - r * (slopes[b] + slopes[b + 1] - 2 * s);
            double t = 2 * s * r / (linear + Math.sqrt(Math.max(0, linear * linear + 4 * (s - linear) * s * r)));
            t = Math.min(1, t);
            y[i] = (b + t) / bins;
            derivative[i] = slope(b, t);
        }
    }
}
