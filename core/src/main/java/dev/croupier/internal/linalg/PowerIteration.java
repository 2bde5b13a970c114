package dev.croupier.internal.linalg;

import dev.croupier.internal.kernel.Reductions;
import java.util.Arrays;

/** The power method (von Mises and Pollaczek-Geiringer, 1929), for the leading eigenvector of A·W·Aᵀ. */
public final class PowerIteration {
    private PowerIteration() {}

    /** After that many steps from {@code start}, unnormalised. W is diagonal, with these weights. */
    public static double[] leading(double[][] rows, double[] weights, double[] start, int steps) {
        double[] direction = start.clone();
        double[] image = new double[weights.length];
        for (int step = 0; step < steps; step++) {
            combine(Vectors.unit(direction), rows, image);
            Arrays.setAll(image, i -> image[i] * weights[i]);
            Arrays.setAll(direction, j -> Reductions.dot(rows[j], image, image.length));
        }
        return direction;
    }

    /** Writes Σⱼ coefficients[j]·rows[j]. */
    public static void combine(double[] coefficients, double[][] rows, double[] sum) {
        Arrays.fill(sum, 0);
        for (int j = 0; j < rows.length; j++) {
            double[] row = rows[j];
            double factor = coefficients[j];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * row[i];
            }
        }
    }
}
