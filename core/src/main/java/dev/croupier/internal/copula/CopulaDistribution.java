package dev.croupier.internal.copula;

import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Distribution;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.Support;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.Lazy;
import dev.croupier.internal.PointChecks;
import dev.croupier.internal.columnar.Columnar;
import dev.croupier.internal.columnar.NormalScores;
import dev.croupier.internal.moments.HasMoments;
import dev.croupier.internal.moments.Moments;
import dev.croupier.internal.text.ArrayText;
import dev.croupier.internal.text.Digest;
import dev.croupier.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * Univariate distributions joined by a copula (Sklar, 1959). It has a density if the marginals do and the matrix is not
 * singular; the mass of d counts would take 2ᵈ multivariate normal probabilities.
 */
public final class CopulaDistribution implements MultivariateDistribution, HasMoments {
    private static final long serialVersionUID = 1L;
    /** If more mass than this rounds to an end of a marginal's support, it is in effect an atom. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Copula copula;
    private final Distribution[] marginals;
    private final Lazy<DensityKind> density = new Lazy<>(this::findDensityKind);

    public CopulaDistribution(Copula copula, List<? extends Distribution> marginals) {
        this.copula = copula;
        this.marginals = marginals.toArray(Distribution[]::new);
        marginals.forEach(marginal -> checkMarginal("each marginal", marginal));
    }

    /** Refuses what has no quantile function. */
    public static void checkMarginal(String name, Distribution marginal) {
        boolean line = Check.notNull(name, marginal) instanceof ContinuousDistribution
                || marginal instanceof DiscreteDistribution;
        Check.that(
                line && marginal.uniformDimension() == 1 && marginal.densityKind() != DensityKind.UNNORMALISED,
                name,
                "be a proper distribution of one number",
                marginal);
    }

    @Override
    public int getDimension() {
        return marginals.length;
    }

    /** The distribution of one coordinate. */
    public Distribution marginal(int coordinate) {
        return marginals[PointChecks.checkCoordinate(coordinate, marginals.length)];
    }

    @Override
    public Support support(int coordinate) {
        return marginal(coordinate).support(0);
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return marginal(coordinate).isDiscrete(0);
    }

    /** The unit vector whose product with the driving normal scores is this marginal's; empty for the t copula. */
    public double[] direction(int coordinate) {
        return copula.isGaussian() ? copula.row(coordinate) : new double[0];
    }

    @Override
    public boolean hasJointConstraint() {
        return Arrays.stream(marginals).anyMatch(Distribution::hasJointConstraint);
    }

    @Override
    public DensityKind densityKind() {
        return density.get();
    }

    private DensityKind findDensityKind() {
        boolean exists = copula.hasDensity()
                && Arrays.stream(marginals)
                        .allMatch(marginal -> marginal instanceof ContinuousDistribution line
                                && line.densityKind() == DensityKind.NORMALISED
                                && line.quantile(NEGLIGIBLE) > line.getSupport().getLower()
                                && line.inverseSurvival(NEGLIGIBLE)
                                        < line.getSupport().getUpper());
        return exists ? DensityKind.NORMALISED : DensityKind.NONE;
    }

    @Override
    public double logDensity(double[] point) {
        PointChecks.checkLength(point, marginals.length);
        if (!copula.hasDensity() || !Arrays.stream(marginals).allMatch(ContinuousDistribution.class::isInstance)) {
            throw new UnsupportedOperationException(
                    this + " has no density: that needs continuous marginals, and a matrix that is not singular");
        }
        double[] z = new double[point.length];
        double sum = 0;
        for (int j = 0; j < z.length; j++) {
            ContinuousDistribution line = (ContinuousDistribution) marginals[j];
            double term = line.logDensity(point[j]);
            if (!(term > Double.NEGATIVE_INFINITY)) {
                return term;
            }
            sum += term;
            z[j] = NormalScores.score(line, point[j]);
        }
        return sum + copula.logDensity(z);
    }

    @Override
    public void draw(RandomStream random, double[] point) {
        PointChecks.checkLength(point, marginals.length);
        double[][] w = new double[point.length][1];
        for (double[] score : w) {
            score[0] = random.nextGaussian();
        }
        double shape = copula.df() / 2;
        double spread = copula.isGaussian() ? 1 : Math.sqrt(shape / (random.nextGamma(shape) + Double.MIN_NORMAL));
        double[] y = new double[1];
        for (int j = 0; j < point.length; j++) {
            copula.mix(j, w, y, 1);
            double z = copula.isGaussian() ? y[0] : Math.copySign(copula.scoreOfT(spread * Math.abs(y[0])), y[0]);
            point[j] = CopulaColumnar.value(marginals[j], z);
        }
    }

    /** The t takes one more, for its χ². */
    @Override
    public int uniformDimension() {
        return marginals.length + (copula.isGaussian() ? 0 : 1);
    }

    @Override
    public Columnar columnar(int capacity) {
        return new CopulaColumnar(this, copula, capacity);
    }

    @Override
    public Moments moments(int coordinate) {
        return Moments.of(marginals[coordinate], 0);
    }

    @Override
    public String toString() {
        String shown = ArrayText.of(copula.correlations()) + ", " + ArrayText.list(marginals.length, this::marginal);
        boolean abridged = marginals.length > ArrayText.MAX_ROWS;
        return (copula.isGaussian() ? "gaussianCopula(" : "studentTCopula(" + copula.df() + ", ")
                + shown
                + (abridged ? " " + Digest.of(copula.correlations(), Arrays.toString(marginals)) : "")
                + ")";
    }
}
