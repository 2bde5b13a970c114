// Inside a user's own distribution, an ordinary extension would capture a bare `mean` or `density(x)` that meant
// something of theirs in an outer scope. Only Kotlin's own annotation for a last resort prevents that.
@file:Suppress("INVISIBLE_REFERENCE", "INVISIBLE_MEMBER", "TooManyFunctions")

package dev.croupier.dsl

import dev.croupier.distribution.Distributions
import dev.croupier.function.RealFunction
import kotlin.internal.LowPriorityInOverloadResolution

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
public fun ContinuousDistribution.density(x: Double): Double = Distributions.density(this, x)

/** The probability of [k]. */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.density(k: Long): Double = Distributions.density(this, k)

/** The density at [point]. */
@LowPriorityInOverloadResolution
public fun MultivariateDistribution.density(point: DoubleArray): Double = Distributions.density(this, point)

/** The distribution of X + [shift]. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.shifted(shift: Double): ContinuousDistribution = Distributions.shifted(this, shift)

/** The distribution of X + [shift]. */
@LowPriorityInOverloadResolution
public fun DiscreteDistribution.shifted(shift: Long): DiscreteDistribution = Distributions.shifted(this, shift)

/** The distribution of [factor] × X. A negative factor reflects it. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.scaled(factor: Double): ContinuousDistribution = Distributions.scaled(this, factor)

/** The distribution of `map(X)`, where [map] never falls or never rises. It may be flat in places, as a cap is. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.mapped(map: RealFunction): ContinuousDistribution = Distributions.mapped(this, map)

/** The same for a strictly monotone [map] with its [inverse]. The result has a density if this has one. */
@LowPriorityInOverloadResolution
public fun ContinuousDistribution.mapped(map: RealFunction, inverse: RealFunction): ContinuousDistribution =
    Distributions.mapped(this, map, inverse)
