// The annotation for low priority is internal to Kotlin's library; .ci/consumers checks it on the oldest compiler.
@file:Suppress("INVISIBLE_REFERENCE", "INVISIBLE_MEMBER", "JAVA_MODULE_DOES_NOT_EXPORT_PACKAGE", "NOTHING_TO_INLINE")

package dev.croupier.dsl

import dev.croupier.distribution.Distributions
import dev.croupier.distribution.TruncatedContinuous
import dev.croupier.function.RealFunction
import kotlin.internal.LowPriorityInOverloadResolution
import kotlin.random.Random

// Users implement the distribution interfaces. Inside their classes, a plain extension would capture a bare `mean` or
// `cdf(3)` that meant something of theirs in an outer scope. These have low priority, so any other meaning wins.

/** E(X): infinite if it diverges, and NaN if it is undefined. */
@LowPriorityInOverloadResolution
public val ContinuousDistribution.mean: Double get() = Distributions.mean(this)

/** E(X): infinite if it diverges, and NaN if it is undefined. */
@LowPriorityInOverloadResolution
public val DiscreteDistribution.mean: Double get() = Distributions.mean(this)

/** Each coordinate's mean. */
@LowPriorityInOverloadResolution
public val MultivariateDistribution.mean: DoubleArray get() = Distributions.mean(this)

/** Var(X): infinite if it diverges, and NaN if it is undefined. */
@LowPriorityInOverloadResolution
public val ContinuousDistribution.variance: Double get() = Distributions.variance(this)

/** Var(X): infinite if it diverges, and NaN if it is undefined. */
@LowPriorityInOverloadResolution
public val DiscreteDistribution.variance: Double get() = Distributions.variance(this)

/** Each coordinate's variance. */
@LowPriorityInOverloadResolution
public val MultivariateDistribution.variance: DoubleArray get() = Distributions.variance(this)

/** The density at [x]. */
@LowPriorityInOverloadResolution
public inline fun ContinuousDistribution.density(x: Number): Double = Distributions.density(this, x.toDouble())

/** The probability of [k]. */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.density(k: Long): Double = Distributions.density(this, k)

/** The probability of [k]. */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.density(k: Int): Double = Distributions.density(this, k.toLong())

/** The density at [point]. */
@LowPriorityInOverloadResolution
public fun MultivariateDistribution.density(point: DoubleArray): Double = Distributions.density(this, point)

/** The density at [point]. */
@LowPriorityInOverloadResolution
public fun MultivariateDistribution.density(point: Collection<Number>): Double = density(point.toDoubles())

/** The log of the density at [x]. */
@LowPriorityInOverloadResolution
public inline fun ContinuousDistribution.logDensity(x: Number): Double = logDensity(x.toDouble())

/** The log of P(X = k). */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.logDensity(k: Int): Double = logDensity(k.toLong())

/** The log of the density at [point]. */
@LowPriorityInOverloadResolution
public fun MultivariateDistribution.logDensity(point: Collection<Number>): Double = logDensity(point.toDoubles())

/** P(X ≤ x). */
@LowPriorityInOverloadResolution
public inline fun ContinuousDistribution.cdf(x: Number): Double = cdf(x.toDouble())

/** P(X ≤ k). */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.cdf(k: Int): Double = cdf(k.toLong())

/** P(X > x). */
@LowPriorityInOverloadResolution
public inline fun ContinuousDistribution.survival(x: Number): Double = survival(x.toDouble())

/** P(X > k). */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.survival(k: Int): Double = survival(k.toLong())

/** [n] draws from a fresh seed. Give a seed to have the same ones each time. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.draws(n: Int): DoubleArray = draws(n, Random.nextLong())

/** [n] draws from a fresh seed. Give a seed to have the same ones each time. */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.draws(n: Int): LongArray = draws(n, Random.nextLong())

/** [n] draws from a fresh seed. Give a seed to have the same ones each time. */
@LowPriorityInOverloadResolution
public fun MultivariateDistribution.draws(n: Int): Array<DoubleArray> = draws(n, Random.nextLong())

/** This distribution given that the draw lies in [range], which must have positive probability. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.truncated(range: ClosedRange<*>): TruncatedContinuous = truncated(range.toReal())

/** This distribution given that the draw lies from [lower] to [upper]. */
@LowPriorityInOverloadResolution
public inline fun ContinuousDistribution.truncated(lower: Number, upper: Number): TruncatedContinuous =
    truncated(lower.toDouble(), upper.toDouble())

/** The distribution of X + [shift]. */
public inline fun ContinuousDistribution.shiftedBy(shift: Number): ContinuousDistribution =
    Distributions.shifted(this, shift.toDouble())

/** The distribution of X + [shift]. */
public fun DiscreteDistribution.shiftedBy(shift: Long): DiscreteDistribution = Distributions.shifted(this, shift)

/** The distribution of X + [shift]. */
public fun DiscreteDistribution.shiftedBy(shift: Int): DiscreteDistribution = shiftedBy(shift.toLong())

/** The distribution of [factor] × X. A negative factor reflects it. */
public inline fun ContinuousDistribution.scaledBy(factor: Number): ContinuousDistribution =
    Distributions.scaled(this, factor.toDouble())

/** The distribution of `map(X)`, where [map] never falls or never rises. It may be flat in places, as a cap is. */
public fun ContinuousDistribution.mapped(map: RealFunction): ContinuousDistribution = Distributions.mapped(this, map)

/** The same for a strictly monotone [map] with its [inverse]. The result has a density if this has one. */
public fun ContinuousDistribution.mapped(map: RealFunction, inverse: RealFunction): ContinuousDistribution =
    Distributions.mapped(this, map, inverse)
