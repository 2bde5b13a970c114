package dev.croupier.dsl

import dev.croupier.distribution.Brownian
import dev.croupier.distribution.MultivariateDistribution

/**
 * Brownian motion from 0, as drift·t + volatility·W(t) at the ends of that many equal steps, the last at [horizon]. It
 * is built by the Brownian bridge, so Sobol points keep their gain however many steps there are.
 */
public fun brownianPath(
    steps: Int,
    horizon: Number = 1,
    drift: Number = 0,
    volatility: Number = 1,
): MultivariateDistribution = Brownian.path(steps, horizon.toDouble(), drift.toDouble(), volatility.toDouble())

/** The same at any [times], which must be positive and ascend. */
public fun brownianPath(times: DoubleArray, drift: Number = 0, volatility: Number = 1): MultivariateDistribution =
    Brownian.path(times, drift.toDouble(), volatility.toDouble())

/** [brownianPath], for a list. */
public fun brownianPath(
    times: Collection<Number>,
    drift: Number = 0,
    volatility: Number = 1,
): MultivariateDistribution = brownianPath(times.toDoubles(), drift, volatility)
