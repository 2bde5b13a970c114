@file:Suppress("NOTHING_TO_INLINE")

package dev.croupier.dsl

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
import dev.croupier.distribution.InverseGamma
import dev.croupier.distribution.Laplace
import dev.croupier.distribution.Lkj
import dev.croupier.distribution.LogNormal
import dev.croupier.distribution.Logistic
import dev.croupier.distribution.MultivariateT
import dev.croupier.distribution.NegativeBinomial
import dev.croupier.distribution.Normal
import dev.croupier.distribution.Pareto
import dev.croupier.distribution.Poisson
import dev.croupier.distribution.StudentT
import dev.croupier.distribution.Triangular
import dev.croupier.distribution.Uniform
import dev.croupier.distribution.Weibull
import dev.croupier.internal.Check

// Forms that take any mix of Int, Long, Float and Double, as in `normal(mu, 1)`. They are inline so that the compiler
// removes the boxing, for a likelihood makes a distribution for each datum.

/** [uniform], for numbers of any type. */
public inline fun uniform(lower: Number, upper: Number): Uniform = uniform(lower.toDouble(), upper.toDouble())

/** [normal], for numbers of any type. */
public inline fun normal(mean: Number, sd: Number): Normal = normal(mean.toDouble(), sd.toDouble())

/** [halfNormal], for numbers of any type. */
public inline fun halfNormal(sd: Number): HalfNormal = halfNormal(sd.toDouble())

/** [logNormal], for numbers of any type. */
public inline fun logNormal(meanLog: Number, sdLog: Number): LogNormal = logNormal(meanLog.toDouble(), sdLog.toDouble())

/** [exponential], for numbers of any type. */
public inline fun exponential(rate: Number): Exponential = exponential(rate.toDouble())

/** [gamma], for numbers of any type. */
public inline fun gamma(shape: Number, scale: Number): Gamma = gamma(shape.toDouble(), scale.toDouble())

/** [inverseGamma], for numbers of any type. */
public inline fun inverseGamma(shape: Number, scale: Number): InverseGamma =
    inverseGamma(shape.toDouble(), scale.toDouble())

/** [beta], for numbers of any type. */
public inline fun beta(alpha: Number, beta: Number): Beta = beta(alpha.toDouble(), beta.toDouble())

/** [studentT], for numbers of any type. */
public inline fun studentT(df: Number, location: Number = 0.0, scale: Number = 1.0): StudentT =
    studentT(df.toDouble(), location.toDouble(), scale.toDouble())

/** [cauchy], for numbers of any type. */
public inline fun cauchy(location: Number, scale: Number): Cauchy = cauchy(location.toDouble(), scale.toDouble())

/** [halfCauchy], for numbers of any type. */
public inline fun halfCauchy(scale: Number): HalfCauchy = halfCauchy(scale.toDouble())

/** [laplace], for numbers of any type. */
public inline fun laplace(location: Number, scale: Number): Laplace = laplace(location.toDouble(), scale.toDouble())

/** [logistic], for numbers of any type. */
public inline fun logistic(location: Number, scale: Number): Logistic = logistic(location.toDouble(), scale.toDouble())

/** [gumbel], for numbers of any type. */
public inline fun gumbel(location: Number, scale: Number): Gumbel = gumbel(location.toDouble(), scale.toDouble())

/** [weibull], for numbers of any type. */
public inline fun weibull(shape: Number, scale: Number): Weibull = weibull(shape.toDouble(), scale.toDouble())

/** [pareto], for numbers of any type. */
public inline fun pareto(scale: Number, shape: Number): Pareto = pareto(scale.toDouble(), shape.toDouble())

/** [triangular], for numbers of any type. */
public inline fun triangular(lower: Number, mode: Number, upper: Number): Triangular =
    triangular(lower.toDouble(), mode.toDouble(), upper.toDouble())

/** [bernoulli], for numbers of any type. */
public inline fun bernoulli(p: Number): Bernoulli = bernoulli(p.toDouble())

/** [binomial], for numbers of any type. */
public inline fun binomial(trials: Number, p: Number): Binomial =
    binomial(countOf("trials", trials.toDouble()), p.toDouble())

/** [geometric], for numbers of any type. */
public inline fun geometric(p: Number): Geometric = geometric(p.toDouble())

/** [poisson], for numbers of any type. */
public inline fun poisson(mean: Number): Poisson = poisson(mean.toDouble())

/** [negativeBinomial], for numbers of any type. */
public inline fun negativeBinomial(mean: Number, shape: Number): NegativeBinomial =
    negativeBinomial(mean.toDouble(), shape.toDouble())

/** [bernoulliLogit], for numbers of any type. */
public inline fun bernoulliLogit(logit: Number): DiscreteDistribution = bernoulliLogit(logit.toDouble())

/** [binomialLogit], for numbers of any type. */
public inline fun binomialLogit(trials: Number, logit: Number): DiscreteDistribution =
    binomialLogit(countOf("trials", trials.toDouble()), logit.toDouble())

/** [poissonLog], for numbers of any type. */
public inline fun poissonLog(logMean: Number): DiscreteDistribution = poissonLog(logMean.toDouble())

/** [negativeBinomialLog], for numbers of any type. */
public inline fun negativeBinomialLog(logMean: Number, shape: Number): NegativeBinomial =
    negativeBinomialLog(logMean.toDouble(), shape.toDouble())

/** [lkj], for numbers of any type. */
public inline fun lkj(size: Int, eta: Number): Lkj = lkj(size, eta.toDouble())

/** [multivariateT], for numbers of any type. */
public inline fun multivariateT(df: Number, location: DoubleArray, scale: Array<DoubleArray>): MultivariateT =
    multivariateT(df.toDouble(), location, scale)

/** [normalLogDensity], for numbers of any type. */
public inline fun normalLogDensity(x: Number, mean: Number, sd: Number): Double =
    normalLogDensity(x.toDouble(), mean.toDouble(), sd.toDouble())

/** [categorical], for numbers of any type. */
public fun categorical(first: Number, vararg others: Number): Categorical = categorical(listOf(first, *others))

/** [dirichlet], for numbers of any type. */
public fun dirichlet(first: Number, vararg others: Number): Dirichlet = dirichlet(listOf(first, *others))

@PublishedApi
internal fun countOf(name: String, value: Double): Long {
    val count = value.toLong()
    if (count.toDouble() != value) Check.that(false, name, "be a whole number", value)
    return count
}
