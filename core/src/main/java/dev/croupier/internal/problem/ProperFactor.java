package dev.croupier.internal.problem;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Support;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.columnar.ScoreColumnar;
import dev.croupier.internal.kernel.Columns;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.multivariate.BrownianPath;
import dev.croupier.internal.run.Batch;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The coordinates of one distribution. Its free coordinates are normal scores, which make it exactly standard normal.
 * Under a likelihood they come from links instead, where it has a density: scores give out 38 standard deviations into
 * the tail, and bend what the data make straight. One that uniforms cannot drive just draws from itself.
 *
 * @param links one for each coordinate, or none for normal scores
 */
record ProperFactor(Distribution distribution, List<Link> links) implements Factor {
    private static final double ONE_SD = 0.16;
    private static final double NEGLIGIBLE = 1e-9;
    private static final int PILOT = 256;

    static ProperFactor of(Distribution distribution, boolean underLikelihood) {
        boolean linked = underLikelihood && !(distribution instanceof BrownianPath);
        return new ProperFactor(distribution, linked ? linksFor(distribution) : List.of());
    }

    /** A Brownian path is like a hierarchy: weak data suit its scores, and strong data its values. */
    ProperFactor centred() {
        return distribution instanceof BrownianPath ? new ProperFactor(distribution, linksFor(distribution)) : this;
    }

    private static List<Link> linksFor(Distribution distribution) {
        int dimension = distribution.getDimension();
        int uniforms = distribution.uniformDimension();
        if (distribution.densityKind() != DensityKind.NORMALISED
                || distribution.hasJointConstraint()
                || (uniforms > 0 && uniforms < dimension)
                || IntStream.range(0, dimension).anyMatch(distribution::isDiscrete)) {
            return List.of();
        }
        if (distribution instanceof ContinuousDistribution line) {
            Support range = line.getSupport();
            // Mass that rounds to an end of the range is out of a link's reach.
            return line.quantile(NEGLIGIBLE) > range.getLower() && line.inverseSurvival(NEGLIGIBLE) < range.getUpper()
                    ? List.of(Link.through(range, line.quantile(ONE_SD), line.quantile(0.5), line.quantile(1 - ONE_SD)))
                    : List.of();
        }
        double[][] pilot = new double[dimension][PILOT];
        distribution.columnar(PILOT).draw(RandomStream.of(0), pilot, PILOT);
        int side = (int) (ONE_SD * PILOT);
        return IntStream.range(0, dimension)
                .mapToObj(j -> {
                    Arrays.sort(pilot[j]);
                    return Link.through(
                            distribution.support(j), pilot[j][side], pilot[j][PILOT / 2], pilot[j][PILOT - side]);
                })
                .toList();
    }

    @Override
    public int dimension(Space space) {
        return switch (space) {
            case PRIOR -> 0;
            case POINT -> distribution.getDimension();
            case CUBE -> distribution.uniformDimension();
            case FREE -> links.isEmpty() ? distribution.uniformDimension() : links.size();
        };
    }

    @Override
    public boolean canBeDrawn() {
        return true;
    }

    @Override
    public DensityKind densityKind() {
        return distribution.densityKind();
    }

    @Override
    public List<Support> supports() {
        return IntStream.range(0, distribution.getDimension())
                .mapToObj(distribution::support)
                .toList();
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return distribution.isDiscrete(coordinate);
    }

    @Override
    public boolean isInvertible() {
        return distribution instanceof ContinuousDistribution && densityKind() == DensityKind.NORMALISED;
    }

    @Override
    public double invert(Space space, double x) {
        ContinuousDistribution line = (ContinuousDistribution) distribution;
        if (space == Space.FREE && !links.isEmpty()) {
            return links.get(0).invert(x);
        }
        double p = line.cdf(x);
        if (space == Space.CUBE) {
            return p;
        }
        return p < 0.5 ? Scalars.normalQuantile(p) : -Scalars.normalQuantile(line.survival(x));
    }

    @Override
    public Mapper open(Wiring wiring) {
        Columnar columnar = distribution.columnar(wiring.scratch().length);
        double[][] input = wiring.input();
        double[][] x = wiring.x();
        if (input.length == 0) {
            return batch -> columnar.draw(batch.random(), x, batch.size());
        }
        if (wiring.space() == Space.CUBE) {
            return batch -> columnar.transform(input, x, batch.size());
        }
        if (wiring.space() == Space.FREE && links.isEmpty()) {
            return byScores(columnar, input, x);
        }
        return batch -> {
            for (int j = 0; wiring.space() == Space.FREE && j < x.length; j++) {
                links.get(j).map(input[j], x[j], batch);
            }
            columnar.logDensity(x, wiring.scratch(), batch.size());
            weigh(wiring.scratch(), batch);
        };
    }

    /** A pole of the density has no mass, and only rounding puts a point on it. */
    private static void weigh(double[] logDensities, Batch batch) {
        for (int i = 0, n = batch.size(); i < n; i++) {
            if (!(logDensities[i] < Double.POSITIVE_INFINITY)) {
                logDensities[i] = Double.NEGATIVE_INFINITY;
            }
        }
        batch.multiply(logDensities);
    }

    private Mapper byScores(Columnar columnar, double[][] z, double[][] x) {
        if (distribution instanceof Normal normal) {
            return batch -> {
                Link.weighAsNormal(z[0], batch);
                for (int i = 0; i < batch.size(); i++) {
                    x[0][i] = normal.fromNormalScore(z[0][i]);
                }
            };
        }
        if (columnar instanceof ScoreColumnar direct) {
            return batch -> {
                for (double[] column : z) {
                    Link.weighAsNormal(column, batch);
                }
                direct.fromScores(z, x, batch.size());
            };
        }
        boolean line = distribution instanceof ContinuousDistribution || distribution instanceof DiscreteDistribution;
        double[][] u = new double[z.length][z[0].length];
        Link unit = new Link(Support.of(0, 1), 0, 1);
        return batch -> {
            for (int j = 0; j < z.length; j++) {
                Link.weighAsNormal(z[j], batch);
                Columns.normalCdf(z[j], u[j], batch.size());
                unit.keepInside(u[j], batch.size());
            }
            columnar.transform(u, x, batch.size());
            for (int i = 0; line && i < batch.size(); i++) {
                // Columns are the faster way, but a uniform near 1 has too few digits left.
                if (Math.abs(z[0][i]) > NormalScores.FAR) {
                    x[0][i] = fromScore(distribution, z[0][i]);
                }
            }
        };
    }

    /** A univariate distribution's quantile at Φ(z). */
    static double fromScore(Distribution line, double z) {
        return NormalScores.value(line, z);
    }
}
