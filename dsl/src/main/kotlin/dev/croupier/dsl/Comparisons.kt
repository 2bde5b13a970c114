package dev.croupier.dsl

import dev.croupier.Comparison

/**
 * Runs each of the named [methods] on this problem [runs] times, and compares their bias, variance, coverage and
 * efficiency. Without a [truth], the mean of the most precise method that is usually reliable stands in for it.
 */
public fun Estimator<Estimate>.compare(
    vararg methods: Pair<String, Method>,
    runs: Int,
    seed: Long,
    until: Stop,
    truth: Double = Double.NaN,
): Comparison {
    val byName = methods.toMap()
    require(byName.size == methods.size) { "methods must have different names, but were ${methods.map { it.first }}" }
    return Comparison.of(this, byName, truth, runs, seed, until)
}
