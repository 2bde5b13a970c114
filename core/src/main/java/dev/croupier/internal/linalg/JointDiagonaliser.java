package dev.croupier.internal.linalg;

import java.util.Arrays;

/**
 * Brings symmetric matrices Aₖ towards diagonal form together, by plane rotations Aₖ ← R·Aₖ·Rᵀ (Cardoso and Souloumiac,
 * 1996). It changes the matrices in place.
 */
public final class JointDiagonaliser {
    private static final int MAX_SWEEPS = 40;
    private static final double SMALL_ANGLE = 1e-7;

    private final double[][][] matrices;
    private final double[][] axes;

    public JointDiagonaliser(double[][][] matrices) {
        this.matrices = matrices;
        this.axes = new double[matrices[0].length][];
        Arrays.setAll(axes, j -> Vectors.axis(axes.length, j));
    }

    /** The product of the rotations so far. Each row is an axis. */
    public double[][] axes() {
        return axes;
    }

    /** Sweeps over the planes, turning each by the angle that leaves the least squares off the diagonal. */
    public void diagonalise(Runnable check) {
        double largest = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && largest > SMALL_ANGLE; sweep++) {
            check.run();
            largest = 0;
            for (int i = 0; i < axes.length; i++) {
                for (int j = 0; j < i; j++) {
                    double angle = bestAngle(i, j);
                    largest = Math.max(largest, Math.abs(angle));
                    rotate(i, j, angle);
                }
            }
        }
    }

    private double bestAngle(int i, int j) {
        double on = 0;
        double off = 0;
        for (double[][] a : matrices) {
            double gap = a[i][i] - a[j][j];
            on += gap * gap - 4 * a[i][j] * a[i][j];
            off += 4 * gap * a[i][j];
        }
        return StrictMath.atan2(off, on) / 4;
    }

    /** Turns axis i towards axis j. */
    public void rotate(int i, int j, double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        turn(axes[i], axes[j], cos, sin);
        for (double[][] a : matrices) {
            turn(a[i], a[j], cos, sin);
            for (double[] row : a) {
                double was = row[i];
                row[i] = cos * was + sin * row[j];
                row[j] = cos * row[j] - sin * was;
            }
        }
    }

    private static void turn(double[] a, double[] b, double cos, double sin) {
        for (int k = 0; k < a.length; k++) {
            double was = a[k];
            a[k] = cos * was + sin * b[k];
            b[k] = cos * b[k] - sin * was;
        }
    }
}
