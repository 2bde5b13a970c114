@file:Suppress("EXTENSION_SHADOWED_BY_MEMBER") // Java's methods take no named arguments, and these do.

package dev.croupier.dsl

import dev.croupier.Model
import dev.croupier.function.PointFunction
import dev.croupier.result.WeightedDraws

// Between two estimates, and with a Double on the right, + - * and / are the core's own methods.

/** [n] equally weighted draws, whose plain averages and histograms are right. */
public fun Summary.sample(n: Int, seed: Long = 0): Draws = this.sample(n, seed)

/** [n] equally weighted draws, chosen from these. */
public fun WeightedDraws.sample(n: Int, seed: Long = 0): Draws = this.sample(n, seed)

/** The Sobol indices of named groups of inputs, such as `"costs" to listOf("design", "build")`. */
public fun Model.sensitivity(output: String, vararg groups: Pair<String, List<String>>): Estimator<Sensitivity> {
    val named = groups.toMap()
    require(named.size == groups.size) { "groups must have different names, but had ${groups.map { it.first }}" }
    return this.sensitivity(output, named)
}

/** A smooth function of these estimates, which it gets in order, with their covariance allowed for. */
public fun List<Estimate>.combine(function: PointFunction): Estimate = Estimate.combine(this, function)

/** The estimate of minus this quantity. */
public operator fun Estimate.unaryMinus(): Estimate = times(-1.0)

/** This plus a number that has no error. */
public operator fun Estimate.plus(constant: Int): Estimate = plus(constant.toDouble())

/** This less a number that has no error. */
public operator fun Estimate.minus(constant: Int): Estimate = minus(constant.toDouble())

/** This times a number that has no error. */
public operator fun Estimate.times(constant: Int): Estimate = times(constant.toDouble())

/** This over a number that has no error. */
public operator fun Estimate.div(constant: Int): Estimate = div(constant.toDouble())

/** This number plus an estimate. */
public operator fun Number.plus(estimate: Estimate): Estimate = estimate.plus(toDouble())

/** This number less an estimate. */
public operator fun Number.minus(estimate: Estimate): Estimate = (-estimate).plus(toDouble())

/** This number times an estimate. */
public operator fun Number.times(estimate: Estimate): Estimate = estimate.times(toDouble())

/** This number over an estimate. If that may be 0, the interval is unbounded. */
public operator fun Number.div(estimate: Estimate): Estimate = estimate.reciprocal().times(toDouble())
