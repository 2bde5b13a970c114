package dev.croupier.internal.smc.transport;

import dev.croupier.internal.checkpoint.Reader;
import dev.croupier.internal.checkpoint.Writer;
import dev.croupier.internal.kernel.Numerics;
import dev.croupier.internal.kernel.Scalars;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A triangular map from standard normal scores z to points (Parno and Marzouk, 2018), and so a distribution with a
 * density. Coordinates are standardised, and perhaps rotated, to y; then, in order,
 *
 * <pre>y_j = mean_j(earlier y) + exp(logScale_j(earlier y)) · Q_j(z_j).</pre>
 */
public final class TransportMap implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A fitted log scale is kept within this, since it is extrapolated. */
    private static final double MAX_LOG_SCALE = 30;

    private final double[] centre;
    private final double[] scale;
    private final Basis basis;
    private final Conditional[] conditionals;
    private final double logVolume;

    /** One coordinate of y, given those before it. */
    record Conditional(int coordinate, Polynomial mean, Polynomial logScale, Quantiles residual)
            implements Serializable {
        static Conditional alone(int coordinate, Quantiles quantiles) {
            return new Conditional(coordinate, Polynomial.ZERO, Polynomial.ZERO, quantiles);
        }

        void write(Writer out) {
            mean.write(out.whole(coordinate));
            logScale.write(out);
            residual.write(out);
        }

        static Conditional read(Reader in) {
            return new Conditional(in.small(), Polynomial.read(in), Polynomial.read(in), Quantiles.read(in));
        }
    }

    /** A point's scores, and its log density as a term for each coordinate. They belong to one worker. */
    public static final class Scores {
        public final double[] z;
        public final double[] terms;
        public double logDensity;
        private final double[] y;

        public Scores(int dimension) {
            z = new double[dimension];
            terms = new double[dimension];
            y = new double[dimension];
        }
    }

    /** With a null {@code basis} for the coordinates' own axes. */
    TransportMap(double[] centre, double[] scale, Basis basis, List<Conditional> conditionals) {
        this.centre = centre;
        this.scale = scale;
        this.basis = basis;
        this.conditionals = conditionals.toArray(Conditional[]::new);
        this.logVolume = Arrays.stream(scale).map(Scalars::log).reduce(0, Double::sum)
                - (basis == null ? 0 : basis.logDeterminant());
    }

    /** Independent coordinates that are normal within one {@code scale} of the centre, and like a Cauchy beyond. */
    public static TransportMap wide(double[] centre, double[] scale) {
        Quantiles quantiles = SplineQuantiles.normalWithin(0, 1, 1);
        return new TransportMap(
                centre,
                scale,
                null,
                IntStream.range(0, centre.length)
                        .mapToObj(j -> Conditional.alone(j, quantiles))
                        .toList());
    }

    /** About as wide as if the scores had that standard deviation. */
    public TransportMap widened(double factor) {
        return new TransportMap(
                centre,
                scale,
                basis,
                Arrays.stream(conditionals)
                        .map(each -> new Conditional(
                                each.coordinate(),
                                each.mean(),
                                each.logScale(),
                                each.residual().widened(factor)))
                        .toList());
    }

    public int dimension() {
        return centre.length;
    }

    /** Whether every term of the density depends on every coordinate. */
    public boolean isRotated() {
        return basis != null;
    }

    /** For each coordinate of y, the others that its term depends on. */
    public int[][] parents() {
        int[][] parents = new int[dimension()][];
        for (Conditional each : conditionals) {
            parents[each.coordinate()] = IntStream.concat(
                            each.mean().coordinates(), each.logScale().coordinates())
                    .distinct()
                    .toArray();
        }
        return parents;
    }

    /** Writes the point at {@code scores.z}, and its log density. */
    public void toPoint(Scores scores, double[] point) {
        double[] y = scores.y;
        double sum = 0;
        for (Conditional each : conditionals) {
            int j = each.coordinate();
            double residual = each.residual().value(scores.z[j], scores.terms, j);
            if (each.logScale().size() > 0) {
                double logScale = logScale(each, y);
                residual *= Scalars.exp(logScale);
                scores.terms[j] -= logScale;
            }
            y[j] = each.mean().at(y) + residual;
            sum += scores.terms[j];
        }
        scores.logDensity = sum - logVolume;
        if (basis != null) {
            basis.undo(y, point);
        }
        double[] standard = basis == null ? y : point;
        for (int j = 0; j < point.length; j++) {
            point[j] = centre[j] + scale[j] * standard[j];
        }
    }

    /** Writes a point's scores and log density. */
    public void toScores(double[] point, Scores scores) {
        double[] y = scores.y;
        double[] standard = basis == null ? y : scores.z;
        for (int j = 0; j < point.length; j++) {
            standard[j] = (point[j] - centre[j]) / scale[j];
        }
        if (basis != null) {
            basis.apply(standard, y);
        }
        double sum = 0;
        for (Conditional each : conditionals) {
            int j = each.coordinate();
            double residual = y[j] - each.mean().at(y);
            double logScale = each.logScale().size() > 0 ? logScale(each, y) : 0;
            scores.z[j] = each.residual()
                    .score(logScale == 0 ? residual : residual * Scalars.exp(-logScale), scores.terms, j);
            scores.terms[j] -= logScale;
            sum += scores.terms[j];
        }
        scores.logDensity = sum - logVolume;
    }

    private static double logScale(Conditional conditional, double[] y) {
        return Numerics.clamp(conditional.logScale().at(y), -MAX_LOG_SCALE, MAX_LOG_SCALE);
    }

    /** The log density at each of some points. */
    public double[] logDensities(double[][] points) {
        Scores scores = new Scores(dimension());
        double[] logs = new double[points.length];
        for (int i = 0; i < logs.length; i++) {
            toScores(points[i], scores);
            logs[i] = scores.logDensity;
        }
        return logs;
    }

    public void write(Writer out) {
        out.reals(centre).reals(scale).flag(basis != null);
        if (basis != null) {
            basis.write(out);
        }
        out.list(List.of(conditionals), Conditional::write);
    }

    public static TransportMap read(Reader in) {
        return new TransportMap(in.reals(), in.reals(), in.flag() ? Basis.read(in) : null, in.list(Conditional::read));
    }
}
