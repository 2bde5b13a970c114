// One short function for each operation and kind of distribution.
@file:Suppress("TooManyFunctions")

package dev.croupier.dsl

import dev.croupier.distribution.Distributions
import dev.croupier.function.RealFunction

// Moments and densities are not extensions. Inside a user's own distribution, an extension would capture a bare `mean`
// or `density(x)` that meant something of theirs in an outer scope.

/** E(X): infinite if it diverges, and NaN if it is undefined. */
public fun mean(distribution: ContinuousDistribution): Double = Distributions.mean(distribution)

/** E(X): infinite if it diverges, and NaN if it is undefined. */
public fun mean(distribution: DiscreteDistribution): Double = Distributions.mean(distribution)

/** Each coordinate's mean. */
public fun mean(distribution: MultivariateDistribution): DoubleArray = Distributions.mean(distribution)

/** Var(X): infinite if it diverges, and NaN if it is undefined. */
public fun variance(distribution: ContinuousDistribution): Double = Distributions.variance(distribution)

/** Var(X): infinite if it diverges, and NaN if it is undefined. */
public fun variance(distribution: DiscreteDistribution): Double = Distributions.variance(distribution)

/** Each coordinate's variance. */
public fun variance(distribution: MultivariateDistribution): DoubleArray = Distributions.variance(distribution)

/** The density at [x]. */
public fun density(distribution: ContinuousDistribution, x: Double): Double = Distributions.density(distribution, x)

/** The probability of [k]. */
public fun density(distribution: DiscreteDistribution, k: Long): Double = Distributions.density(distribution, k)

/** The density at [point]. */
public fun density(distribution: MultivariateDistribution, point: DoubleArray): Double =
    Distributions.density(distribution, point)

/** The distribution of X + [shift]. */
public fun ContinuousDistribution.shiftedBy(shift: Double): ContinuousDistribution = Distributions.shifted(this, shift)

/** The distribution of X + [shift]. */
public fun DiscreteDistribution.shiftedBy(shift: Long): DiscreteDistribution = Distributions.shifted(this, shift)

/** The distribution of [factor] × X. A negative factor reflects it. */
public fun ContinuousDistribution.scaledBy(factor: Double): ContinuousDistribution = Distributions.scaled(this, factor)

/** The distribution of `map(X)`, where [map] never falls or never rises. It may be flat in places, as a cap is. */
public fun ContinuousDistribution.mapped(map: RealFunction): ContinuousDistribution = Distributions.mapped(this, map)

/** The same for a strictly monotone [map] with its [inverse]. The result has a density if this has one. */
public fun ContinuousDistribution.mapped(map: RealFunction, inverse: RealFunction): ContinuousDistribution =
    Distributions.mapped(this, map, inverse)
