// One short function for each distribution; the arrays that are spread are those of a declaration, not of a draw.
@file:Suppress("TooManyFunctions", "SpreadOperator")

package dev.croupier.dsl

import dev.croupier.distribution.Adapters
import dev.croupier.distribution.Bernoulli
import dev.croupier.distribution.Beta
import dev.croupier.distribution.Binomial
import dev.croupier.distribution.Categorical
import dev.croupier.distribution.Cauchy
import dev.croupier.distribution.Dirichlet
import dev.croupier.distribution.Exponential
import dev.croupier.distribution.Gamma
import dev.croupier.distribution.Geometric
import dev.croupier.distribution.Gumbel
import dev.croupier.distribution.HalfCauchy
import dev.croupier.distribution.HalfNormal
import dev.croupier.distribution.Independent
import dev.croupier.distribution.InverseGamma
import dev.croupier.distribution.Laplace
import dev.croupier.distribution.Lkj
import dev.croupier.distribution.LogNormal
import dev.croupier.distribution.Logistic
import dev.croupier.distribution.Mixture
import dev.croupier.distribution.MultivariateNormal
import dev.croupier.distribution.MultivariateT
import dev.croupier.distribution.NegativeBinomial
import dev.croupier.distribution.Normal
import dev.croupier.distribution.Pareto
import dev.croupier.distribution.Poisson
import dev.croupier.distribution.StudentT
import dev.croupier.distribution.Triangular
import dev.croupier.distribution.TruncatedContinuous
import dev.croupier.distribution.TruncatedDiscrete
import dev.croupier.distribution.Uniform
import dev.croupier.distribution.Weibull
import org.apache.commons.math3.distribution.IntegerDistribution
import org.apache.commons.math3.distribution.MultivariateRealDistribution
import org.apache.commons.math3.distribution.RealDistribution
import org.apache.commons.statistics.distribution.ContinuousDistribution as CommonsContinuous
import org.apache.commons.statistics.distribution.DiscreteDistribution as CommonsDiscrete

/** A distribution of any kind. */
public typealias Distribution = dev.croupier.distribution.Distribution

/** A distribution on the real line. */
public typealias ContinuousDistribution = dev.croupier.distribution.ContinuousDistribution

/** A distribution on the whole numbers. */
public typealias DiscreteDistribution = dev.croupier.distribution.DiscreteDistribution

/** A distribution of points. */
public typealias MultivariateDistribution = dev.croupier.distribution.MultivariateDistribution

/** An interval of the real line that holds every draw. */
public typealias Support = dev.croupier.distribution.Support

/** The uniform distribution from [lower] to [upper]. */
public fun uniform(lower: Double, upper: Double): Uniform = Uniform.of(lower, upper)

/** The normal distribution with standard deviation [sd]. */
public fun normal(mean: Double, sd: Double): Normal = Normal.of(mean, sd)

/** The magnitude of a normal variable with mean 0 and standard deviation [sd]. */
public fun halfNormal(sd: Double): HalfNormal = HalfNormal.of(sd)

/** The distribution whose log is normal with mean [meanLog] and standard deviation [sdLog]. */
public fun logNormal(meanLog: Double, sdLog: Double): LogNormal = LogNormal.of(meanLog, sdLog)

/** The exponential distribution with mean `1 / rate`. */
public fun exponential(rate: Double): Exponential = Exponential.of(rate)

/** The gamma distribution with mean `shape * scale`. */
public fun gamma(shape: Double, scale: Double): Gamma = Gamma.of(shape, scale)

/** The distribution of [scale] over a gamma of scale 1, with mean `scale / (shape - 1)`. */
public fun inverseGamma(shape: Double, scale: Double): InverseGamma = InverseGamma.of(shape, scale)

/** The beta distribution with mean `alpha / (alpha + beta)`. */
public fun beta(alpha: Double, beta: Double): Beta = Beta.of(alpha, beta)

/** Student's t with [df] degrees of freedom, shifted and scaled. */
public fun studentT(df: Double, location: Double = 0.0, scale: Double = 1.0): StudentT =
    StudentT.of(df, location, scale)

/** The Cauchy distribution with quartiles `location ± scale`. */
public fun cauchy(location: Double, scale: Double): Cauchy = Cauchy.of(location, scale)

/** The magnitude of a Cauchy variable centred on 0. Its median is [scale]. */
public fun halfCauchy(scale: Double): HalfCauchy = HalfCauchy.of(scale)

/** The Laplace distribution with mean [location] and mean absolute deviation [scale]. */
public fun laplace(location: Double, scale: Double): Laplace = Laplace.of(location, scale)

/** The logistic distribution: P(X ≤ x) = 1 / (1 + exp(−(x − location) / scale)). */
public fun logistic(location: Double, scale: Double): Logistic = Logistic.of(location, scale)

/** The Gumbel distribution of maxima, with mode [location]. */
public fun gumbel(location: Double, scale: Double): Gumbel = Gumbel.of(location, scale)

/** The Weibull distribution: P(X > x) = exp(−(x / scale)^shape). */
public fun weibull(shape: Double, scale: Double): Weibull = Weibull.of(shape, scale)

/** The Pareto distribution: P(X > x) = (scale / x)^shape. */
public fun pareto(scale: Double, shape: Double): Pareto = Pareto.of(scale, shape)

/** The triangular distribution from [lower] to [upper], with its peak at [mode]. */
public fun triangular(lower: Double, mode: Double, upper: Double): Triangular = Triangular.of(lower, mode, upper)

/** 1 with probability [p], otherwise 0. */
public fun bernoulli(p: Double): Bernoulli = Bernoulli.of(p)

/** The number of successes in [trials] trials, each of probability [p]. */
public fun binomial(trials: Long, p: Double): Binomial = Binomial.of(trials, p)

/** The number of trials up to and including the first success: 1, 2, 3 and so on. */
public fun geometric(p: Double): Geometric = Geometric.of(p)

/** The Poisson distribution, for a [mean] up to 2⁶². */
public fun poisson(mean: Double): Poisson = Poisson.of(mean)

/** Counts from 0 with this [mean], and the variance `mean + mean² / shape`. */
public fun negativeBinomial(mean: Double, shape: Double): NegativeBinomial = NegativeBinomial.of(mean, shape)

/** [bernoulli] with log(p / (1 − p)) = [logit], however large. */
public fun bernoulliLogit(logit: Double): DiscreteDistribution = Bernoulli.ofLogit(logit)

/** [binomial] with log(p / (1 − p)) = [logit], however large. */
public fun binomialLogit(trials: Long, logit: Double): DiscreteDistribution = Binomial.ofLogit(trials, logit)

/** [poisson] with the mean exp([logMean]), however large. */
public fun poissonLog(logMean: Double): DiscreteDistribution = Poisson.ofLogMean(logMean)

/** [negativeBinomial] with the mean exp([logMean]), however large. */
public fun negativeBinomialLog(logMean: Double, shape: Double): NegativeBinomial =
    NegativeBinomial.ofLogMean(logMean, shape)

/** An index from 0, with probability proportional to its weight. */
public fun categorical(weights: DoubleArray): Categorical = Categorical.of(*weights)

/** An index from 0, with probability proportional to its weight. */
@JvmName("categoricalOf")
public fun categorical(vararg weights: Double): Categorical = Categorical.of(*weights)

/** An index from 0, with probability proportional to its weight. */
public fun categorical(weights: Collection<Number>): Categorical = categorical(weights.toDoubles())

/** The multivariate normal distribution. Its [covariance] may be singular, though it then has no density. */
public fun multivariateNormal(mean: DoubleArray, covariance: Array<DoubleArray>): MultivariateNormal =
    MultivariateNormal.of(mean, covariance)

/** The multivariate normal with standard deviations [sds] and a positive definite [correlation] matrix. */
public fun multivariateNormal(
    mean: DoubleArray,
    sds: DoubleArray,
    correlation: Array<DoubleArray>,
): MultivariateDistribution = MultivariateNormal.of(mean, sds, correlation)

/** The multivariate normal with standard deviations [sds], and [correlations] as [lkj] gives them. */
public fun multivariateNormal(
    mean: DoubleArray,
    sds: DoubleArray,
    correlations: DoubleArray,
): MultivariateDistribution = MultivariateNormal.of(mean, sds, correlations)

/** Correlation matrices of [size] rows with density ∝ det^(eta − 1), as the entries below the diagonal, row by row. */
public fun lkj(size: Int, eta: Double): Lkj = Lkj.of(size, eta)

/** The whole matrix that a draw of [lkj] stands for. */
public fun correlationMatrix(correlations: DoubleArray): Array<DoubleArray> = Lkj.matrix(correlations)

/** The multivariate t distribution, whose covariance for [df] above 2 is `scale * df / (df - 2)`. */
public fun multivariateT(df: Double, location: DoubleArray, scale: Array<DoubleArray>): MultivariateT =
    MultivariateT.of(df, location, scale)

/** The Dirichlet distribution of proportions, whose mean is proportional to [alpha]. */
public fun dirichlet(alpha: DoubleArray): Dirichlet = Dirichlet.of(*alpha)

/** The Dirichlet distribution of proportions, whose mean is proportional to [alpha]. */
@JvmName("dirichletOf")
public fun dirichlet(vararg alpha: Double): Dirichlet = Dirichlet.of(*alpha)

/** Independent distributions side by side: a draw is their draws, joined in order. */
public fun independent(vararg parts: Distribution): MultivariateDistribution = Independent.of(*parts)

/** A mixture of continuous distributions, each given as `weight to distribution`. Weights need not sum to 1. */
public fun mixture(vararg components: Pair<Number, ContinuousDistribution>): ContinuousDistribution =
    Mixture.of(components.map { it.first }.toDoubles(), *components.map { it.second }.toTypedArray())

/** A mixture of discrete distributions, each given as `weight to distribution`. Weights need not sum to 1. */
public fun mixture(vararg components: Pair<Number, DiscreteDistribution>): DiscreteDistribution =
    Mixture.of(components.map { it.first }.toDoubles(), *components.map { it.second }.toTypedArray())

/** A mixture of multivariate distributions, each given as `weight to distribution`. Weights need not sum to 1. */
public fun mixture(vararg components: Pair<Number, MultivariateDistribution>): MultivariateDistribution =
    Mixture.of(components.map { it.first }.toDoubles(), *components.map { it.second }.toTypedArray())

/** This distribution given that the draw lies in [range], which must have positive probability. */
public fun ContinuousDistribution.truncated(range: ClosedRange<Double>): TruncatedContinuous =
    truncated(range.start, range.endInclusive)

/** This distribution given that the draw lies in [range], which must have positive probability. */
public fun DiscreteDistribution.truncated(range: LongRange): TruncatedDiscrete = truncated(range.first, range.last)

/** This distribution given that the draw lies in [range], which must have positive probability. */
public fun DiscreteDistribution.truncated(range: IntRange): TruncatedDiscrete =
    truncated(range.first.toLong(), range.last.toLong())

// Kotlin cannot name the arguments of a Java method: these extensions take the calls that do.

/** [n] draws, the same for the same [seed]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun ContinuousDistribution.draws(n: Int, seed: Long): DoubleArray = draws(n, seed)

/** [n] draws, the same for the same [seed]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun DiscreteDistribution.draws(n: Int, seed: Long): LongArray = draws(n, seed)

/** [n] draws, one to a row, the same for the same [seed]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun MultivariateDistribution.draws(n: Int, seed: Long): Array<DoubleArray> = draws(n, seed)

/** The logs of [n] draws, finite even where a draw would round to 0, the same for the same [seed]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun Gamma.logDraws(n: Int, seed: Long): DoubleArray = logDraws(n, seed)

/** The log density of `normal(mean, sd)` at [x], for likelihoods. */
public fun normalLogDensity(x: Double, mean: Double, sd: Double): Double = Normal.logDensity(x, mean, sd)

/** A continuous distribution of Commons Math, as one of Croupier's. */
public fun adapt(distribution: RealDistribution): ContinuousDistribution = Adapters.adapt(distribution)

/** A discrete distribution of Commons Math, as one of Croupier's. */
public fun adapt(distribution: IntegerDistribution): DiscreteDistribution = Adapters.adapt(distribution)

/** A multivariate normal of Commons Math, or a mixture of them, as one of Croupier's. */
public fun adapt(distribution: MultivariateRealDistribution): MultivariateDistribution = Adapters.adapt(distribution)

/** A continuous distribution of Commons Statistics, as one of Croupier's. */
public fun adapt(distribution: CommonsContinuous): ContinuousDistribution = Adapters.adapt(distribution)

/** A discrete distribution of Commons Statistics, as one of Croupier's. */
public fun adapt(distribution: CommonsDiscrete): DiscreteDistribution = Adapters.adapt(distribution)
