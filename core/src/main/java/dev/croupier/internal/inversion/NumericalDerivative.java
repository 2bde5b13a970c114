package dev.croupier.internal.inversion;

import java.util.function.DoubleUnaryOperator;

/**
 * Differentiates a non-decreasing function that may have kinks, jumps and flat stretches nearby, by one-sided
 * differences D with Richardson extrapolation, 2 D(h / 2) − D(h). The choice of step and side is our own.
 */
public final class NumericalDerivative {
    private static final double TARGET_ERROR = 1e-6;
    private static final double ACCEPTABLE_ERROR = 1e-4;

    private NumericalDerivative() {}

    /**
     * Shrinks the step from {@code firstStep}, and keeps the estimate, from either side or both, whose curvature and
     * rounding are least. Gives 0 if the function is flat on one side. Asks only strictly between the limits.
     */
    public static double of(DoubleUnaryOperator f, double x, double firstStep, double lower, double upper) {
        double centre = f.applyAsDouble(x);
        double best = 0;
        double bestError = Double.POSITIVE_INFINITY;
        for (double h = firstStep; h >= 4 * Math.ulp(x); h /= 8) {
            Side left = x - h > lower ? Side.of(f, x, centre, -h) : Side.NONE;
            Side right = x + h < upper ? Side.of(f, x, centre, h) : Side.NONE;
            if (left.flat || right.flat) {
                return bestError < ACCEPTABLE_ERROR ? best : 0;
            }
            Side side = Side.best(left, right);
            if (side.error < bestError) {
                best = side.slope;
                bestError = side.error;
            } else if (bestError < ACCEPTABLE_ERROR) {
                break;
            }
            if (bestError < TARGET_ERROR) {
                break;
            }
        }
        return best;
    }

    /** A second-order estimate of the slope, and its relative error. */
    private record Side(double slope, double error, boolean flat) {
        static final Side NONE = new Side(0, Double.POSITIVE_INFINITY, false);

        static Side of(DoubleUnaryOperator f, double x, double centre, double h) {
            double far = x + h;
            double near = x + h / 2;
            double rise = f.applyAsDouble(far) - centre;
            if (rise == 0) {
                return new Side(0, 0, true);
            }
            double wide = rise / (far - x);
            double narrow = (f.applyAsDouble(near) - centre) / (near - x);
            double curvature = Math.abs(narrow / wide - 1);
            double rounding = 4 * Math.ulp(centre) / Math.abs(rise);
            // Extrapolation removes most of a slight bend; a sharp one means a kink or a pole within the step.
            double error = curvature * (curvature < ACCEPTABLE_ERROR ? 0.01 : 1) + rounding;
            return new Side(curvature < 0.1 ? 2 * narrow - wide : wide, error, false);
        }

        static Side best(Side left, Side right) {
            double disagreement = Math.abs(left.slope / right.slope - 1);
            Side better = left.error < right.error ? left : right;
            return disagreement < better.error
                    ? new Side((left.slope + right.slope) / 2, disagreement / 2 + better.error / 64, false)
                    : better;
        }
    }
}
