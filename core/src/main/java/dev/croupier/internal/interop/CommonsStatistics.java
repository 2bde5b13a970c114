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
import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Pareto;
import dev.croupier.distribution.Poisson;
import dev.croupier.distribution.StudentT;
import dev.croupier.distribution.Support;
import dev.croupier.distribution.Triangular;
import dev.croupier.distribution.Uniform;
import dev.croupier.distribution.Weibull;
import dev.croupier.internal.Check;
import dev.croupier.internal.text.ArrayText;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LevyDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NakagamiDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TrapezoidalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.apache.commons.statistics.distribution.ZipfDistribution;

/**
 * Finds the best form of a Commons Statistics distribution. Those are accurate but not serialisable, so a wrapper is
 * written out as the name and arguments of the factory that made the original.
 */
public final class CommonsStatistics {
    private static final Converters<ContinuousDistribution> CONTINUOUS = new Converters<ContinuousDistribution>()
            .add(BetaDistribution.class, d -> Beta.of(d.getAlpha(), d.getBeta()))
            .add(CauchyDistribution.class, d -> Cauchy.of(d.getLocation(), d.getScale()))
            .add(ChiSquaredDistribution.class, d -> Gamma.of(d.getDegreesOfFreedom() / 2, 2))
            .add(ExponentialDistribution.class, d -> Exponential.of(1 / d.getMean()))
            .add(
                    FDistribution.class,
                    d -> rebuilt("F", d.getNumeratorDegreesOfFreedom(), d.getDenominatorDegreesOfFreedom()))
            .add(FoldedNormalDistribution.class, d -> rebuilt("FoldedNormal", d.getMu(), d.getSigma()))
            .add(GammaDistribution.class, d -> Gamma.of(d.getShape(), d.getScale()))
            .add(GumbelDistribution.class, d -> Gumbel.of(d.getLocation(), d.getScale()))
            .add(LaplaceDistribution.class, d -> Laplace.of(d.getLocation(), d.getScale()))
            .add(LevyDistribution.class, d -> rebuilt("Levy", d.getLocation(), d.getScale()))
            .add(LogisticDistribution.class, d -> rebuilt("Logistic", d.getLocation(), d.getScale()))
            .add(LogNormalDistribution.class, d -> LogNormal.of(d.getMu(), d.getSigma()))
            .add(
                    LogUniformDistribution.class,
                    d -> rebuilt("LogUniform", d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(NakagamiDistribution.class, d -> rebuilt("Nakagami", d.getShape(), d.getScale()))
            .add(NormalDistribution.class, d -> Normal.of(d.getMean(), d.getStandardDeviation()))
            .add(ParetoDistribution.class, d -> Pareto.of(d.getScale(), d.getShape()))
            .add(TDistribution.class, d -> StudentT.of(Math.min(d.getDegreesOfFreedom(), 1e30)))
            .add(
                    TrapezoidalDistribution.class,
                    d -> rebuilt("Trapezoidal", d.getSupportLowerBound(), d.getB(), d.getC(), d.getSupportUpperBound()))
            .add(
                    TriangularDistribution.class,
                    d -> Triangular.of(d.getSupportLowerBound(), d.getMode(), d.getSupportUpperBound()))
            .add(
                    TruncatedNormalDistribution.class,
                    d -> Normal.of(d.getParentMean(), d.getParentStandardDeviation())
                            .truncated(d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(
                    UniformContinuousDistribution.class,
                    d -> Uniform.of(d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(WeibullDistribution.class, d -> Weibull.of(d.getShape(), d.getScale()));
    private static final Converters<DiscreteDistribution> DISCRETE = new Converters<DiscreteDistribution>()
            .add(BinomialDistribution.class, d -> Binomial.of(d.getNumberOfTrials(), d.getProbabilityOfSuccess()))
            .add(GeometricDistribution.class, d -> rebuiltDiscrete("Geometric", d.getProbabilityOfSuccess()))
            .add(
                    HypergeometricDistribution.class,
                    d -> rebuiltDiscrete(
                            "Hypergeometric", d.getPopulationSize(), d.getNumberOfSuccesses(), d.getSampleSize()))
            .add(
                    PascalDistribution.class,
                    d -> rebuiltDiscrete("Pascal", d.getNumberOfSuccesses(), d.getProbabilityOfSuccess()))
            .add(PoissonDistribution.class, d -> Poisson.of(d.getMean()))
            .add(
                    UniformDiscreteDistribution.class,
                    d -> rebuiltDiscrete("UniformDiscrete", d.getSupportLowerBound(), d.getSupportUpperBound()))
            .add(ZipfDistribution.class, d -> rebuiltDiscrete("Zipf", d.getNumberOfElements(), d.getExponent()));

    private CommonsStatistics() {}

    public static ContinuousDistribution continuous(
            org.apache.commons.statistics.distribution.ContinuousDistribution original) {
        return CONTINUOUS.find(original).orElseGet(() -> new Continuous(original, null));
    }

    public static DiscreteDistribution discrete(
            org.apache.commons.statistics.distribution.DiscreteDistribution original) {
        return DISCRETE.find(original).orElseGet(() -> new Discrete(original, null));
    }

    static ContinuousDistribution rebuilt(String name, Number... arguments) {
        return (ContinuousDistribution) new Recipe(name, List.of(arguments)).readResolve();
    }

    static DiscreteDistribution rebuiltDiscrete(String name, Number... arguments) {
        return (DiscreteDistribution) new Recipe(name, List.of(arguments)).readResolve();
    }

    private static String describe(Object original, Recipe recipe) {
        return "adapt(" + (recipe == null ? original.getClass().getSimpleName() : recipe) + ")";
    }

    private record Recipe(String name, List<Number> arguments) implements Serializable {
        private Object readResolve() {
            return switch (name) {
                case "F" -> new Continuous(FDistribution.of(real(0), real(1)), this);
                case "FoldedNormal" -> new Continuous(FoldedNormalDistribution.of(real(0), real(1)), this);
                case "Levy" -> new Continuous(LevyDistribution.of(real(0), real(1)), this);
                case "Logistic" -> new Continuous(LogisticDistribution.of(real(0), real(1)), this);
                case "LogUniform" -> new Continuous(LogUniformDistribution.of(real(0), real(1)), this);
                case "Nakagami" -> new Continuous(NakagamiDistribution.of(real(0), real(1)), this);
                case "Trapezoidal" ->
                    new Continuous(TrapezoidalDistribution.of(real(0), real(1), real(2), real(3)), this);
                case "Geometric" -> new Discrete(GeometricDistribution.of(real(0)), this);
                case "Hypergeometric" ->
                    new Discrete(HypergeometricDistribution.of(whole(0), whole(1), whole(2)), this);
                case "Pascal" -> new Discrete(PascalDistribution.of(whole(0), real(1)), this);
                case "UniformDiscrete" -> new Discrete(UniformDiscreteDistribution.of(whole(0), whole(1)), this);
                case "Zipf" -> new Discrete(ZipfDistribution.of(whole(0), real(1)), this);
                default -> throw Check.failure("name", "be that of a distribution", name);
            };
        }

        private double real(int index) {
            return arguments.get(index).doubleValue();
        }

        private int whole(int index) {
            return arguments.get(index).intValue();
        }

        @Override
        public String toString() {
            return name + "Distribution(" + ArrayText.list(arguments.size(), arguments::get) + ")";
        }
    }

    /** The recipe is null for a user's own class, which is serialisable or not by itself. */
    private static final class Continuous implements ContinuousDistribution {
        private static final long serialVersionUID = 1L;

        private final org.apache.commons.statistics.distribution.ContinuousDistribution original;
        private final Recipe recipe;

        Continuous(org.apache.commons.statistics.distribution.ContinuousDistribution original, Recipe recipe) {
            this.original = original;
            this.recipe = recipe;
        }

        @Override
        public Support getSupport() {
            return new Support(original.getSupportLowerBound(), original.getSupportUpperBound());
        }

        @Override
        public double logDensity(double x) {
            return Double.isInfinite(x) ? NEGATIVE_INFINITY : original.logDensity(x);
        }

        @Override
        public double cdf(double x) {
            return original.cumulativeProbability(x);
        }

        @Override
        public double survival(double x) {
            return original.survivalProbability(x);
        }

        @Override
        public double quantile(double p) {
            return original.inverseCumulativeProbability(Check.probability("p", p));
        }

        @Override
        public double inverseSurvival(double p) {
            return original.inverseSurvivalProbability(Check.probability("p", p));
        }

        private Object writeReplace() {
            return recipe == null ? this : recipe;
        }

        @Override
        public String toString() {
            return describe(original, recipe);
        }
    }

    private static final class Discrete extends WrappedDiscrete {
        private static final long serialVersionUID = 1L;

        private final org.apache.commons.statistics.distribution.DiscreteDistribution original;
        private final Recipe recipe;

        Discrete(org.apache.commons.statistics.distribution.DiscreteDistribution original, Recipe recipe) {
            super(original.getSupportLowerBound(), original.getSupportUpperBound());
            this.original = original;
            this.recipe = recipe;
        }

        @Override
        double logMass(int k) {
            return original.logProbability(k);
        }

        @Override
        double tail(int k, boolean above) {
            return above ? original.survivalProbability(k) : original.cumulativeProbability(k);
        }

        private Object writeReplace() {
            return recipe == null ? this : recipe;
        }

        @Override
        public String toString() {
            return describe(original, recipe);
        }
    }
}
