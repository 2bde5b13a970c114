// One short function for each distribution; the arrays that are spread are those of a declaration, not of a draw.
@file:Suppress("TooManyFunctions", "SpreadOperator", "NOTHING_TO_INLINE")

package dev.croupier.dsl

import dev.croupier.distribution.Beta
import dev.croupier.distribution.Distributions
import dev.croupier.distribution.Gamma
import dev.croupier.distribution.Gumbel
import dev.croupier.distribution.LogNormal
import dev.croupier.distribution.Normal
import dev.croupier.distribution.Weibull

/** The beta from [lower] to [upper] with this [mode] and the mean `(lower + 4 * mode + upper) / 6`. */
public inline fun pert(lower: Number, mode: Number, upper: Number): ContinuousDistribution =
    Distributions.pert(lower.toDouble(), mode.toDouble(), upper.toDouble())

/** The whole numbers from [lower] to [upper] inclusive, equally likely. */
public fun discreteUniform(lower: Long, upper: Long): DiscreteDistribution = Distributions.discreteUniform(lower, upper)

/** The whole numbers from [lower] to [upper] inclusive, equally likely. */
public fun discreteUniform(lower: Int, upper: Int): DiscreteDistribution =
    discreteUniform(lower.toLong(), upper.toLong())

/** The whole numbers in [range], equally likely. */
public fun discreteUniform(range: IntRange): DiscreteDistribution = discreteUniform(range.first, range.last)

/** One of the [data], each equally likely. It has no density. */
public fun empirical(data: DoubleArray): ContinuousDistribution = Distributions.empirical(*data)

/** One of the [data], each equally likely. It has no density. */
public fun empirical(data: Collection<Number>): ContinuousDistribution = Distributions.empirical(data)

/**
 * One of the [data] plus uniform noise whose sd is [bandwidth], or else follows Silverman's rule. It keeps their mean,
 * and if no datum is negative then no draw is.
 */
public fun smoothedEmpirical(data: DoubleArray, bandwidth: Number? = null): ContinuousDistribution =
    bandwidth?.let { Distributions.smoothedEmpirical(data, it.toDouble()) } ?: Distributions.smoothedEmpirical(data)

/** The same for a list. */
public fun smoothedEmpirical(data: Collection<Number>, bandwidth: Number? = null): ContinuousDistribution =
    bandwidth?.let { Distributions.smoothedEmpirical(data, it.toDouble()) } ?: Distributions.smoothedEmpirical(data)

/** The normal through two percentiles, each given as `probability to value`. */
public fun normalThrough(first: Pair<Double, Number>, second: Pair<Double, Number>): Normal =
    Distributions.normalThrough(first.first, first.second.toDouble(), second.first, second.second.toDouble())

/** The log-normal through two percentiles: `logNormalThrough(0.1 to 250.0, 0.9 to 420.0)`. */
public fun logNormalThrough(first: Pair<Double, Number>, second: Pair<Double, Number>): LogNormal =
    Distributions.logNormalThrough(first.first, first.second.toDouble(), second.first, second.second.toDouble())

/** The log-normal with this [mean] and [sd]: its own, and not those of its log. */
public inline fun logNormalWith(mean: Number, sd: Number): LogNormal =
    Distributions.logNormalWith(mean.toDouble(), sd.toDouble())

/** The Gumbel of maxima with this [mean] and [sd]. */
public inline fun gumbelWith(mean: Number, sd: Number): Gumbel =
    Distributions.gumbelWith(mean.toDouble(), sd.toDouble())

/** The gamma with this [mean] and [sd]. */
public inline fun gammaWith(mean: Number, sd: Number): Gamma = Distributions.gammaWith(mean.toDouble(), sd.toDouble())

/** The Weibull with this [mean] and [sd]. */
public inline fun weibullWith(mean: Number, sd: Number): Weibull =
    Distributions.weibullWith(mean.toDouble(), sd.toDouble())

/** The beta on (0, 1) with this [mean] and [sd], which must be below `sqrt(mean * (1 - mean))`. */
public inline fun betaWith(mean: Number, sd: Number): Beta = Distributions.betaWith(mean.toDouble(), sd.toDouble())

/** Continuous or discrete [marginals] whose normal scores have this [correlation] matrix. */
public fun gaussianCopula(correlation: Array<DoubleArray>, vararg marginals: Distribution): MultivariateDistribution =
    Distributions.gaussianCopula(correlation, *marginals)

/** The [marginals], with the dependence of a multivariate t. The fewer the [df], the more extremes come together. */
public fun studentTCopula(
    df: Number,
    correlation: Array<DoubleArray>,
    vararg marginals: Distribution,
): MultivariateDistribution = Distributions.studentTCopula(df.toDouble(), correlation, *marginals)
