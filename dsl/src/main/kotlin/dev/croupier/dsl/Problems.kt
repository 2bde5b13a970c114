package dev.croupier.dsl

import dev.croupier.Box
import dev.croupier.Expectation
import dev.croupier.Integrals
import dev.croupier.PointTarget
import dev.croupier.Quantities
import dev.croupier.Simulations
import dev.croupier.Target
import dev.croupier.Targets
import dev.croupier.distribution.ContinuousDistribution
import dev.croupier.distribution.DiscreteDistribution
import dev.croupier.distribution.MultivariateDistribution
import dev.croupier.distribution.Support
import dev.croupier.function.PointFunction
import dev.croupier.function.PointOutputs
import dev.croupier.function.PointPredicate
import dev.croupier.function.RealFunction
import dev.croupier.function.RealOutputs
import dev.croupier.function.RealPredicate
import dev.croupier.random.Simulation

/** The whole real line. */
public val wholeLine: ClosedRange<Double> = Double.NEGATIVE_INFINITY..Double.POSITIVE_INFINITY

/** The half-line from 0. */
public val positive: ClosedRange<Double> = 0.0..Double.POSITIVE_INFINITY

internal fun supportOf(range: ClosedRange<Double>): Support = Support.of(range.start, range.endInclusive)

/** A range for each coordinate. Any of them may be infinite. */
@Suppress("SpreadOperator")
public fun box(vararg ranges: ClosedRange<Double>): Box = Box.of(*ranges.map(::supportOf).toTypedArray())

/** The same range in each coordinate. */
public fun cube(dimension: Int, range: ClosedRange<Double>): Box = Box.cube(dimension, supportOf(range))

/** The target proportional to [density], which like every function given to Croupier must be pure. */
public fun unnormalised(support: ClosedRange<Double> = wholeLine, density: RealFunction): Target =
    Targets.unnormalised(supportOf(support), density)

/** The target proportional to [density] on a box. */
public fun unnormalised(support: Box, density: PointFunction): PointTarget = Targets.unnormalised(support, density)

/** The target with this log density, up to a constant. */
public fun logDensity(support: ClosedRange<Double> = wholeLine, logDensity: RealFunction): Target =
    Targets.logDensity(supportOf(support), logDensity)

/** The target on the whole space with this log density, up to a constant. */
public fun logDensity(dimension: Int, logDensity: PointFunction): PointTarget =
    Targets.logDensity(dimension, logDensity)

/** The target on a box with this log density, up to a constant. */
public fun logDensity(support: Box, logDensity: PointFunction): PointTarget = Targets.logDensity(support, logDensity)

/** The integral over a range, which may be infinite. */
public fun integral(range: ClosedRange<Double> = wholeLine, integrand: RealFunction): Expectation<RealFunction> =
    Integrals.over(supportOf(range), integrand)

/** The integral over a box, which may be infinite. */
public fun integral(box: Box, integrand: PointFunction): Expectation<PointFunction> = Integrals.over(box, integrand)

/** The integral over a rectangle: `integral(0..1, 0..2) { x, y -> x * y }`. It is inline so that nothing is boxed. */
public inline fun integral(
    x: ClosedRange<*>,
    y: ClosedRange<*>,
    crossinline integrand: (Double, Double) -> Double,
): Expectation<PointFunction> = integral(box(x, y)) { p -> integrand(p[0], p[1]) }

/** The integral over a box of three dimensions. */
public inline fun integral(
    x: ClosedRange<*>,
    y: ClosedRange<*>,
    z: ClosedRange<*>,
    crossinline integrand: (Double, Double, Double) -> Double,
): Expectation<PointFunction> = integral(box(x, y, z)) { p -> integrand(p[0], p[1], p[2]) }

/** The integrals over a range of one function's named outputs, which it writes in that order. */
public fun integral(range: ClosedRange<Double>, vararg names: String, integrand: RealOutputs): Estimator<Summary> =
    Integrals.over(supportOf(range), names.asList(), integrand)

/** The integrals over a box of one function's named outputs, which it writes in that order. */
public fun integral(box: Box, vararg names: String, integrand: PointOutputs): Estimator<Summary> =
    Integrals.over(box, names.asList(), integrand)

/** The named outcomes of one random experiment, which it writes in that order. */
public fun simulation(vararg names: String, experiment: Simulation.Outputs): Estimator<Summary> =
    Simulations.expectations(names.asList(), experiment)

/** The mean outcome of a random experiment, which must take all its randomness from the stream that it is given. */
public fun simulation(experiment: Simulation): Estimator<Estimate> = Simulations.expectation(experiment)

/** The [p] quantile of a random experiment's outcome, from every draw. */
public fun simulatedQuantile(p: Double, experiment: Simulation): Estimator<Estimate> =
    Simulations.quantile(p, experiment)

/** The mean of the upper tail of a random experiment's outcome: of its quantiles from [p] to 1. */
public fun simulatedShortfall(p: Double, experiment: Simulation): Estimator<Estimate> =
    Simulations.expectedShortfall(p, experiment)

/** The probability that a random experiment succeeds. */
public fun trial(experiment: Simulation.Trial): Estimator<Estimate> = Simulations.probability(experiment)

/** The mean of a function under this distribution. */
public fun ContinuousDistribution.expectation(function: RealFunction): Expectation<RealFunction> =
    Targets.of(this).expectation(function)

/** The mean of a function under this distribution. It gets the counts as doubles. */
public fun DiscreteDistribution.expectation(function: RealFunction): Expectation<RealFunction> =
    Targets.of(this).expectation(function)

/** The mean of a function under this distribution. */
public fun MultivariateDistribution.expectation(function: PointFunction): Expectation<PointFunction> =
    Targets.of(this).expectation(function)

/** The first of several quantities to estimate from one set of draws. */
public fun ContinuousDistribution.expectation(
    name: String,
    function: RealFunction,
): Quantities<RealFunction, RealPredicate> = Targets.of(this).expectation(name, function)

/** The first of several quantities to estimate from one set of draws. */
public fun DiscreteDistribution.expectation(
    name: String,
    function: RealFunction,
): Quantities<RealFunction, RealPredicate> = Targets.of(this).expectation(name, function)

/** The first of several quantities to estimate from one set of draws. */
public fun MultivariateDistribution.expectation(
    name: String,
    function: PointFunction,
): Quantities<PointFunction, PointPredicate> = Targets.of(this).expectation(name, function)

/** The probability of an event under this distribution. */
public fun ContinuousDistribution.probability(event: RealPredicate): Estimator<Estimate> =
    Targets.of(this).probability(event)

/** The probability of an event under this distribution. It gets the counts as doubles. */
public fun DiscreteDistribution.probability(event: RealPredicate): Estimator<Estimate> =
    Targets.of(this).probability(event)

/** The probability of an event under this distribution. */
public fun MultivariateDistribution.probability(event: PointPredicate): Estimator<Estimate> =
    Targets.of(this).probability(event)
