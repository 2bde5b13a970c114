package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.PowerIteration;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.proposal.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Splits a component in two along the direction in which its points are least normal. The choice of direction is our
 * own.
 */
final class ComponentSplit {
    private static final int POWER_STEPS = 10;

    /** How many of the axes, and of the points' own directions, are tried. */
    private static final int MAX_TRIED = 12;

    /** The halves of one smooth hump should overlap, so each is this much wider than its points. */
    private static final double OVERLAP = 1.2;

    private ComponentSplit() {}

    /**
     * The component cut across the direction, in its own coordinates, along which its points look least normal: the
     * most skewed or most two-sided of the axes, the direction of overall skew, and the directions of some of the
     * points.
     */
    static List<MixtureComponent> halves(
            MixtureComponent component, WeightedPoints sample, double[] logDensities, boolean full) {
        int n = sample.size();
        int d = component.shape().dimension();
        double[][] y = new double[d][n];
        double[] squares = new double[n];
        component.shape().standardise(sample.points(), 0, n, y, squares);
        double logPeak = StrictMath.log(component.weight()) + EllipticalFamily.NORMAL.logPeak(component.shape());
        double[] weights = new double[n];
        EllipticalFamily.NORMAL.logDensity(squares, d, logPeak, weights, n);
        Arrays.setAll(weights, i -> Math.min(0, weights[i] - logDensities[i]));
        Columns.exp(weights, 0, weights, n);
        Arrays.setAll(weights, i -> weights[i] * sample.weights()[i]);
        double[] scratch = new double[n];
        Arrays.setAll(squares, i -> (squares[i] - d) * weights[i]);
        List<double[]> directions = new ArrayList<>();
        directions.add(widest(y, weights));
        directions.add(longestAxis(component.shape()));
        directions.add(Arrays.stream(y)
                .mapToDouble(column -> Reductions.dot(column, squares, n))
                .toArray());
        for (int j = 0; j < Math.min(d, MAX_TRIED); j++) {
            int row = (int) ((j + 0.5) * n / Math.min(d, MAX_TRIED));
            directions.add(Vectors.axis(d, j));
            directions.add(Vectors.row(y, row));
        }
        double[] across = directions.stream()
                .map(Vectors::unit)
                .map(direction -> new Scored(direction, departure(direction, y, weights, scratch)))
                .max(Comparator.comparingDouble(Scored::score))
                .orElseThrow()
                .direction();
        PowerIteration.combine(across, y, scratch);
        return List.of(
                half(component, across, scratch, weights, -1, full),
                half(component, across, scratch, weights, 1, full));
    }

    /** The component that matches, along the direction, the points on one side. */
    private static MixtureComponent half(
            MixtureComponent component, double[] direction, double[] along, double[] weights, int side, boolean full) {
        double[] moments = new double[3];
        for (int i = 0; i < along.length; i++) {
            double weight = side * along[i] > 0 ? weights[i] : 0;
            moments[0] += weight;
            moments[1] += weight * along[i];
            moments[2] += weight * along[i] * along[i];
        }
        double mean = moments[0] > 0 ? moments[1] / moments[0] : side;
        double variance = moments[0] > 0 ? moments[2] / moments[0] - mean * mean : 1;

        double squeeze = 1 - Math.min(1, OVERLAP * Math.sqrt(Math.max(1e-3, variance)));
        int d = direction.length;
        double[] centre = Vectors.times(mean, direction);
        if (!full) {
            return new MixtureComponent(
                    component.shape().movedTo(component.shape().place(centre)), component.weight() / 2);
        }
        double[][] axes = new double[d][d];
        for (int j = 0; j < d; j++) {
            int axis = j;
            Arrays.setAll(axes[j], i -> (i == axis ? 1 : 0) - squeeze * direction[i] * direction[axis]);
        }
        return new MixtureComponent(
                component.shape().composedWith(Ellipsoid.spannedBy(centre, axes)), component.weight() / 2);
    }

    /**
     * The points' first principal direction, by the power method. A component that is too rigid to cover them shows
     * here.
     */
    private static double[] widest(double[][] y, double[] weights) {
        return PowerIteration.leading(y, weights, Vectors.row(y, weights.length / 2), y.length > 3 ? POWER_STEPS : 0);
    }

    /** The direction that the ellipsoid stretches most. A component that straddles two regions shows here. */
    private static double[] longestAxis(Ellipsoid shape) {
        int d = shape.dimension();
        double[] start = IntStream.range(0, d).mapToDouble(j -> 1.0 / (1 + j)).toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(d).toArray();
        return PowerIteration.leading(shape.axes(), ones, start, POWER_STEPS);
    }

    private record Scored(double[] direction, double score) {}

    /** Jarque and Bera's (1987) skewness² + (excess kurtosis)²/4, counting only low kurtosis, as of two humps. */
    private static double departure(double[] direction, double[][] y, double[] weights, double[] along) {
        PowerIteration.combine(direction, y, along);
        double[] moments = new double[5];
        for (int i = 0; i < along.length; i++) {
            double square = along[i] * along[i];
            moments[0] += weights[i];
            moments[2] += weights[i] * square;
            moments[3] += weights[i] * square * along[i];
            moments[4] += weights[i] * square * square;
        }
        double variance = moments[2] / moments[0];
        double skewness = moments[3] / moments[0] / (variance * Math.sqrt(variance));
        double flatness = Math.max(0, 3 - moments[4] / moments[0] / (variance * variance));
        double measure = skewness * skewness + flatness * flatness / 4;
        return Double.isNaN(measure) ? -1 : measure;
    }
}
