package dev.croupier.internal.proposal.mixture;

import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Reductions;
import dev.croupier.internal.linalg.Ellipsoid;
import dev.croupier.internal.linalg.Vectors;
import dev.croupier.internal.proposal.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Where a component is best split in two. */
final class ComponentSplit {
    private static final int POWER_STEPS = 10;

    private ComponentSplit() {}

    /**
     * The component cut across the direction, in its own coordinates, along which its points look least normal: the most
     * skewed or most two-sided of the axes, the direction of overall skew, and the directions of some of the points.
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
        for (int j = 0; j < Math.min(d, 12); j++) {
            int row = (int) ((j + 0.5) * n / Math.min(d, 12));
            directions.add(Vectors.axis(d, j));
            directions.add(Vectors.row(y, row));
        }
        double[] across = directions.stream()
                .map(Vectors::unit)
                .map(direction -> new Scored(direction, departure(direction, y, weights, scratch)))
                .max(Comparator.comparingDouble(Scored::score))
                .orElseThrow()
                .direction();
        project(across, y, scratch);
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
        // A little wider than the half itself, since the halves of one smooth hump should overlap.
        double squeeze = 1 - Math.min(1, 1.2 * Math.sqrt(Math.max(1e-3, variance)));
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
     * The points' first principal direction, by the power method. A component that is too rigid to cover them shows here.
     */
    private static double[] widest(double[][] y, double[] weights) {
        int n = weights.length;
        double[] direction = Vectors.row(y, n / 2);
        double[] along = new double[n];
        for (int step = 0; y.length > 3 && step < POWER_STEPS; step++) {
            project(Vectors.unit(direction), y, along);
            Arrays.setAll(along, i -> along[i] * weights[i]);
            Arrays.setAll(direction, j -> Reductions.dot(y[j], along, n));
        }
        return direction;
    }

    /** The direction that the ellipsoid stretches most. A component that straddles two regions shows here. */
    private static double[] longestAxis(Ellipsoid shape) {
        double[][] axes = shape.axes();
        double[] direction = new double[axes.length];
        Arrays.setAll(direction, j -> 1.0 / (1 + j));
        double[] image = new double[axes.length];
        for (int step = 0; step < POWER_STEPS; step++) {
            project(Vectors.unit(direction), axes, image);
            Arrays.setAll(direction, j -> Reductions.dot(axes[j], image, axes.length));
        }
        return direction;
    }

    private static void project(double[] direction, double[][] y, double[] along) {
        Arrays.fill(along, 0);
        for (int j = 0; j < y.length; j++) {
            double[] column = y[j];
            double factor = direction[j];
            for (int i = 0; i < along.length; i++) {
                along[i] += factor * column[i];
            }
        }
    }

    private record Scored(double[] direction, double score) {}

    /** Jarque and Bera's measure, counting only the low kurtosis that two humps give. */
    private static double departure(double[] direction, double[][] y, double[] weights, double[] along) {
        project(direction, y, along);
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
