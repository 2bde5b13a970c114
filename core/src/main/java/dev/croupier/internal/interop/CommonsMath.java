package dev.croupier.internal.interop;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.croupier.distribution.Beta;
import dev.croupier.distribution.Binomial;
import dev.croupier.distribution.Cauchy;
import dev.croupier.distribution.ContinuousDistribution;
import dev.croupier.distribution.DiscreteDistribution;
import dev.croupier.distribution.Exponential;
import dev.croupier.distribution.Gamma;
import dev.croupier.distribution.Gumbel;
import dev.croupier.distribution.Laplace;
import dev.croupier.distribution.LogNormal;
import dev.croupier.distribution.Mixture;
import dev.croupier.distribution.MultivariateDistribution;
import dev.croupier.distribution.MultivariateNormal;
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.distribution.Weibull;
import dev.croupier.internal.Check;
import dev.croupier.internal.DensityKind;
import dev.croupier.internal.kernel.Scalars;
import dev.croupier.internal.kernel.Search;
import org.apache.commons.math3.distribution.AbstractIntegerDistribution;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.EnumeratedRealDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.GeometricDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LevyDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.MixtureMultivariateRealDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.MultivariateRealDistribution;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformIntegerDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.EmpiricalDistribution;

/**
 * Finds the best form of a Commons Math distribution, whose own tails are often wrong. Classes are matched exactly,
 * since a subclass may have changed the mathematics.
 */
public final class CommonsMath {
    private static final Converters<ContinuousDistribution> CONTINUOUS = new Converters<ContinuousDistribution>()
            .add(BetaDistribution.class, d -> Beta.of(d.getAlpha(), d.getBeta()))
            .add(CauchyDistribution.class, d -> Cauchy.of(d.getMedian(), d.getScale()))
            .add(ChiSquaredDistribution.class, d -> Gamma.of(d.getDegreesOfFreedom() / 2, 2))
            .add(ExponentialDistribution.class, d -> Exponential.of(1 / d.getMean()))
            .add(
                    FDistribution.class,
                    d -> CommonsStatistics.rebuilt(
                            "F", d.getNumeratorDegreesOfFreedom(), d.getDenominatorDegreesOfFreedom()))
            .add(GammaDistribution.class, d -> Gamma.of(d.getShape(), d.getScale()))
            .add(GumbelDistribution.class, d -> Gumbel.of(d.getLocation(), d.getScale()))
            .add(LaplaceDistribution.class, d -> Laplace.of(d.getLocation(), d.getScale()))
            .add(LevyDistribution.class, d -> CommonsStatistics.rebuilt("Levy", d.getLocation(), d.getScale()))
            .add(LogisticDistribution.class, d -> CommonsStatistics.rebuilt("Logistic", d.getLocation(), d.getScale()))
            .add(LogNormalDistribution.class, d -> LogNormal.of(d.getScale(), d.getShape()))
            .add(NakagamiDistribution.class, d -> CommonsStatistics.rebuilt("Nakagami", d.getShape(), d.getScale()))
            .add(NormalDistribution.class, d -> Normal.of(d.getMean(), d.getStandardDeviation()))
            .add(ParetoDistribution.class, d -> Pareto.of(d.getScale(), d.getShape()))
            .add(TDistribution.class, d -> StudentT.of(d.getDegreesOfFreedom()))
            .add(
                    TriangularDistribution.class,
                    d -> Triangular.of(d.getSupportLowerBound(), d.getMode(), d.getSupportUpperBound()))
            .add(UniformRealDistribution.class, d -> Uniform.of(d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(WeibullDistribution.class, d -> Weibull.of(d.getShape(), d.getScale()));
    private static final Converters<DiscreteDistribution> DISCRETE = new Converters<DiscreteDistribution>()
            .add(BinomialDistribution.class, d -> Binomial.of(d.getNumberOfTrials(), d.getProbabilityOfSuccess()))
            .add(
                    GeometricDistribution.class,
                    d -> CommonsStatistics.rebuiltDiscrete("Geometric", d.getProbabilityOfSuccess()))
            .add(
                    HypergeometricDistribution.class,
                    d -> CommonsStatistics.rebuiltDiscrete(
                            "Hypergeometric", d.getPopulationSize(), d.getNumberOfSuccesses(), d.getSampleSize()))
            .add(
                    PascalDistribution.class,
                    d -> CommonsStatistics.rebuiltDiscrete(
                            "Pascal", d.getNumberOfSuccesses(), d.getProbabilityOfSuccess()))
            .add(PoissonDistribution.class, d -> Poisson.of(d.getMean()))
            .add(
                    UniformIntegerDistribution.class,
                    d -> CommonsStatistics.rebuiltDiscrete(
                            "UniformDiscrete", d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(
                    ZipfDistribution.class,
                    d -> CommonsStatistics.rebuiltDiscrete("Zipf", d.getNumberOfElements(), d.getExponent()));

    private CommonsMath() {}

    public static ContinuousDistribution continuous(RealDistribution original) {
        return CONTINUOUS.find(original).orElseGet(() -> new WrappedReal(original));
    }

    public static DiscreteDistribution discrete(IntegerDistribution original) {
        return DISCRETE.find(original).orElseGet(() -> new WrappedInteger(original));
    }

    public static MultivariateDistribution multivariate(MultivariateRealDistribution original) {
        if (original instanceof MultivariateNormalDistribution normal) {
            return MultivariateNormal.of(
                    normal.getMeans(), normal.getCovariances().getData());
        }
        if (original instanceof MixtureMultivariateRealDistribution<?> mixture) {
            var parts = mixture.getComponents();
            return Mixture.of(
                    parts.stream().mapToDouble(part -> part.getFirst()).toArray(),
                    parts.stream()
                            .map(part -> multivariate(part.getSecond()))
                            .toArray(MultivariateDistribution[]::new));
        }
        throw Check.failure(
                "distribution",
                "be a multivariate normal or a mixture of them, since others draw only from their own generator",
                original.getClass().getName());
    }

    /** Trusts the original's CDF and density, and checks its quantiles against the CDF. */
    private record WrappedReal(RealDistribution original) implements ContinuousDistribution {
        @Override
        public Support getSupport() {
            return new Support(original.getSupportLowerBound(), original.getSupportUpperBound());
        }

        @Override
        public double logDensity(double x) {
            if (!getSupport().contains(x)) {
                return Double.isNaN(x) ? x : NEGATIVE_INFINITY;
            }
            return original instanceof AbstractRealDistribution d ? d.logDensity(x) : Scalars.log(original.density(x));
        }

        @Override
        public double cdf(double x) {
            if (x < original.getSupportLowerBound() || x == NEGATIVE_INFINITY) {
                return 0;
            }
            return x >= original.getSupportUpperBound() ? 1 : original.cumulativeProbability(x);
        }

        @Override
        public double quantile(double p) {
            double lower = original.getSupportLowerBound();
            double upper = original.getSupportUpperBound();
            if (Check.probability("p", p) == 0 || p == 1) {
                return p == 0 ? lower : upper;
            }
            double x = original.inverseCumulativeProbability(p);
            boolean right = Math.abs(cdf(x) - p) <= 1e-13 * p && densityKind() == DensityKind.NORMALISED;
            return right ? x : Search.leastDouble(t -> cdf(t) >= p, lower, upper);
        }

        @Override
        public DensityKind densityKind() {
            // A bin of an empirical distribution that holds one value gives all its mass to that value.
            boolean atoms = original instanceof EnumeratedRealDistribution
                    || (original instanceof EmpiricalDistribution empirical
                            && empirical.getBinStats().stream()
                                    .anyMatch(bin -> bin.getN() > 0 && !(bin.getVariance() > 0)))
                    || original.getSupportLowerBound() == original.getSupportUpperBound();
            return atoms ? DensityKind.NONE : DensityKind.NORMALISED;
        }

        @Override
        public String toString() {
            return "adapt(" + original.getClass().getSimpleName() + ")";
        }
    }

    /** Trusts the original's CDF and probabilities. */
    private static final class WrappedInteger extends WrappedDiscrete {
        private static final long serialVersionUID = 1L;

        private final IntegerDistribution original;

        WrappedInteger(IntegerDistribution original) {
            super(original.getSupportLowerBound(), original.getSupportUpperBound());
            this.original = original;
        }

        @Override
        double logMass(int k) {
            return original instanceof AbstractIntegerDistribution d
                    ? d.logProbability(k)
                    : Scalars.log(original.probability(k));
        }

        @Override
        double tail(int k, boolean above) {
            return above ? 1 - original.cumulativeProbability(k) : original.cumulativeProbability(k);
        }

        @Override
        public String toString() {
            return "adapt(" + original.getClass().getSimpleName() + ")";
        }
    }
}
