package dev.croupier.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One distribution for each parameter regime that takes its own path through the code. */
final class Regimes {
    private static final double END = POSITIVE_INFINITY;
    private static final Normal STANDARD = Normal.of(0, 1);

    private Regimes() {}

    static Stream<ContinuousDistribution> continuous() {
        Stream<ContinuousDistribution> named = Stream.of(
                Uniform.of(0, 1),
                Uniform.of(-3, 5),
                STANDARD,
                Normal.of(1e3, 1e-3),
                HalfNormal.of(2),
                LogNormal.of(1, 2),
                Exponential.of(1),
                Exponential.of(1e-5),
                Gamma.of(0.001, 1),
                Gamma.of(0.1, 3),
                Gamma.of(0.7, 1),
                Gamma.of(1, 2),
                Gamma.of(2.5, 1),
                Gamma.of(300, 0.1),
                Gamma.of(1e9, 1),
                Beta.of(0.001, 0.001),
                Beta.of(0.5, 0.5),
                Beta.of(0.05, 3),
                Beta.of(40, 0.4),
                Beta.of(1, 1),
                Beta.of(2, 6),
                Beta.of(1.5, 1e7),
                Beta.of(4e3, 900),
                Beta.of(3e8, 1e9),
                StudentT.of(0.2),
                StudentT.of(1),
                StudentT.of(1.3),
                StudentT.of(2),
                StudentT.of(5, 1, 2),
                StudentT.of(77.7),
                StudentT.of(1e9),
                Cauchy.of(1, 2),
                HalfCauchy.of(5),
                Laplace.of(1, 2),
                Gumbel.of(1, 2),
                Weibull.of(0.3, 2),
                Weibull.of(1, 1),
                Weibull.of(8, 2),
                Pareto.of(2, 3),
                Pareto.of(1, 0.1),
                Logistic.of(1, 2),
                InverseGamma.of(0.3, 2),
                InverseGamma.of(300, 5),
                Triangular.of(-1, 0.5, 3),
                Triangular.of(0, 0, 1),
                Triangular.of(-1, 0, 0));
        Stream<ContinuousDistribution> builtUp = Stream.of(
                STANDARD.truncated(-1, 3),
                STANDARD.truncated(-0.3, 1.2),
                STANDARD.truncated(0, END),
                STANDARD.truncated(-2.4, -2),
                STANDARD.truncated(10, 11),
                STANDARD.truncated(-END, -38),
                STANDARD.truncated(100, 101),
                STANDARD.truncated(0, 1e-9),
                Gamma.of(2, 1).truncated(1, 4),
                Gamma.of(0.3, 1).truncated(0, 2),
                Exponential.of(1).truncated(30, END),
                Gamma.of(2, 1).truncated(1000, END),
                Gamma.of(200, 1).truncated(0, 1),
                Pareto.of(1, 4).truncated(1e100, END),
                Mixture.of(new double[] {1, 3}, STANDARD, Normal.of(20, 2)),
                Mixture.of(new double[] {1, 0, 2}, Uniform.of(0, 1), STANDARD, Uniform.of(2, 3)),
                Mixture.of(new double[] {1, 1}, STANDARD, Normal.of(20, 1)).truncated(8, 12.1),
                Distributions.pert(60, 80, 140),
                Distributions.pert(0, 0, 0.3),
                Distributions.shifted(Gamma.of(2, 1), 10),
                Distributions.scaled(LogNormal.of(0, 1), -3),
                Distributions.mapped(Exponential.of(1), Math::sqrt, y -> y * y),
                Distributions.smoothedEmpirical(new double[] {-4, 1, 1, 1, 2.5, 3, 20}),
                Distributions.smoothedEmpirical(new double[] {0.01, 0.4, 0.4, 2, 3, 5}, 1));
        return Stream.concat(named, builtUp);
    }

    static Stream<DiscreteDistribution> discrete() {
        return Stream.of(
                Bernoulli.of(0.3),
                Bernoulli.of(0),
                Bernoulli.of(1),
                Binomial.of(10, 0.3),
                Binomial.of(20, 0.95),
                Binomial.of(50, 0.5),
                Binomial.of(1000, 0.7),
                Binomial.of(1L << 61, 1e-18),
                Binomial.of(1L << 50, 0.4),
                Binomial.of(0, 0.5),
                Binomial.of(7, 1),
                Geometric.of(0.3),
                Geometric.of(1e-9),
                Geometric.of(1),
                Poisson.of(0),
                Poisson.of(0.001),
                Poisson.of(4),
                Poisson.of(23.9),
                Poisson.of(24),
                Poisson.of(1000),
                Poisson.of(604_800),
                Poisson.of(1e16),
                Poisson.ofLogMean(1.5),
                Poisson.ofLogMean(9),
                Bernoulli.ofLogit(-1),
                Binomial.ofLogit(20, 2),
                NegativeBinomial.of(0, 1),
                NegativeBinomial.of(30, 0.4),
                NegativeBinomial.ofLogMean(8, 2500),
                Categorical.of(0.7, 0.2, 0.1, 0),
                Categorical.of(0, 1),
                Categorical.of(0, 3, 0, 0, 1, 2).byInversion(),
                Categorical.of(IntStream.range(0, 1533).mapToDouble(k -> 1).toArray()),
                Poisson.of(3).truncated(1, Long.MAX_VALUE),
                Poisson.of(3).truncated(30, 40),
                Poisson.of(3).truncated(500, Long.MAX_VALUE),
                Binomial.of(1_000_000, 0.5).truncated(0, 400_000),
                Mixture.of(new double[] {1, 2}, Poisson.of(0), Poisson.of(30)),
                Distributions.discreteUniform(-2, 7),
                Distributions.discreteUniform(5, 5),
                Distributions.discreteUniform(1, 1_000_000_007),
                Distributions.shifted(Poisson.of(4), -3));
    }

    static Stream<MultivariateDistribution> multivariate() {
        double[] centre = {1, -2, 3};
        double[][] matrix = {{4, 1.8, -1}, {1.8, 1, -0.3}, {-1, -0.3, 9}};
        double[][] correlation = {{1, 0.9, -0.2}, {0.9, 1, -0.1}, {-0.2, -0.1, 1}};
        MultivariateDistribution normal = MultivariateNormal.of(centre, matrix);
        return Stream.of(
                normal,
                MultivariateT.of(4, centre, matrix),
                MultivariateT.of(0.7, centre, matrix),
                Dirichlet.of(2, 0.5, 7),
                Dirichlet.of(0.2, 0.3, 0.1),
                Gamma.of(2, 1).ordered(3),
                Lkj.of(3, 2),
                Lkj.of(5, 0.1),
                MultivariateNormal.of(centre, new double[] {2, 1, 3}, new double[] {0.9, -0.2, -0.1}),
                Distributions.gaussianCopula(correlation, Gamma.of(2, 1), STANDARD, Beta.of(2, 3)),
                Distributions.studentTCopula(1.5, correlation, Gamma.of(2, 1), STANDARD, Beta.of(2, 3)),
                Independent.of(Poisson.of(3), normal, Beta.of(2, 3).repeated(2)),
                Mixture.of(
                        new double[] {1, 2},
                        MultivariateT.of(4, centre, matrix),
                        Uniform.of(0, 1).repeated(3)));
    }
}
