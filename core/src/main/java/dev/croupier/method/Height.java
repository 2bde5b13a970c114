package dev.croupier.method;

import dev.croupier.kernel.Scalars;
import java.io.Serializable;

/** The log of a density times the sum of some columns' magnitudes, each over its own scale; or of the density alone. */
record Height(int[] columns, double[] logScales) implements Terrain.Surface, Serializable {
    @Override
    public double at(double logDensity, double[][] values, int row) {
        if (columns.length == 0 || logDensity == Double.NEGATIVE_INFINITY) {
            return logDensity;
        }
        double sum = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < columns.length; k++) {
            sum = logSum(sum, Scalars.log(Math.abs(values[columns[k]][row])) - logScales[k]);
        }
        return logDensity + sum;
    }

    static double logSum(double a, double b) {
        double most = Math.max(a, b);
        double least = Math.min(a, b);
        return least == Double.NEGATIVE_INFINITY ? most : most + Scalars.log(1 + Scalars.exp(least - most));
    }
}
