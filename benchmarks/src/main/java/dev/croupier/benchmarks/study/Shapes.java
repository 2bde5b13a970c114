package dev.croupier.benchmarks.study;

import dev.croupier.PointTarget;
import dev.croupier.Targets;
import java.util.stream.IntStream;

/** Unnormalised targets of known mass and means, in any dimension. */
final class Shapes {
    private static final double CORRELATION = 0.9;

    private Shapes() {}

    /** Unit normals of weight 0.3 at −4 and 0.7 at 6 in every coordinate, the second half as wide; of mass 1. */
    static PointTarget twoModes(int dimension) {
        return Targets.logDensity(dimension, x -> {
            double first = Math.log(0.3) - VegasIntegrals.squaredDistance(x, -4) / 2;
            double second = Math.log(0.7) + dimension * Math.log(2) - 2 * VegasIntegrals.squaredDistance(x, 6);
            double most = Math.max(first, second);
            return most
                    + Math.log(Math.exp(first - most) + Math.exp(second - most))
                    - dimension * Math.log(2 * Math.PI) / 2;
        });
    }

    /** A normal of mean 3 and mass 1, whose coordinate j has sd 1 + j and correlation 0.9 with the one before. */
    static PointTarget correlatedNormal(int dimension) {
        double innovation = 1 - CORRELATION * CORRELATION;
        double logMass = (dimension * Math.log(2 * Math.PI) + (dimension - 1) * Math.log(innovation)) / 2
                + IntStream.range(0, dimension).mapToDouble(Math::log1p).sum();
        return Targets.logDensity(dimension, x -> {
            double before = x[0] - 3;
            double sum = before * before;
            for (int j = 1; j < x.length; j++) {
                double z = (x[j] - 3) / (1 + j);
                sum += (z - CORRELATION * before) * (z - CORRELATION * before) / innovation;
                before = z;
            }
            return -sum / 2 - logMass;
        });
    }

    /** Independent standard logistic coordinates, of mass 1: each a little off normal, which adds up. */
    static PointTarget logistics(int dimension) {
        return Targets.logDensity(dimension, x -> {
            double sum = 0;
            for (double coordinate : x) {
                sum -= Math.abs(coordinate) + 2 * Math.log1p(Math.exp(-Math.abs(coordinate)));
            }
            return sum;
        });
    }
}
