package dev.croupier.dsl

import dev.croupier.Box
import dev.croupier.Expectation
import dev.croupier.Target
import dev.croupier.function.RealFunction
import dev.croupier.function.RealOutputs
import dev.croupier.internal.Check
import dev.croupier.sampler.Samplers

// Ranges with whole ends, as in `integral(0..1)`. Each stands for all the real numbers from its first to its last.

/** The range `0..PI`, whose ends Kotlin otherwise wants of one type. */
public operator fun Int.rangeTo(upper: Double): ClosedFloatingPointRange<Double> = toDouble()..upper

/** The range `0.5..2`, whose ends Kotlin otherwise wants of one type. */
public operator fun Double.rangeTo(upper: Int): ClosedFloatingPointRange<Double> = this..upper.toDouble()

/** [box], for ranges of any numbers. */
public fun box(first: ClosedRange<*>, vararg others: ClosedRange<*>): Box =
    box(first.toReal(), *others.map { it.toReal() }.toTypedArray())

/** [cube], for a range of any numbers. */
@JvmName("cubeOfNumbers")
public fun cube(dimension: Int, range: ClosedRange<*>): Box = cube(dimension, range.toReal())

/** [integral], for a range of any numbers. */
@JvmName("integralOfNumbers")
public fun integral(range: ClosedRange<*>, integrand: RealFunction): Expectation<RealFunction> =
    integral(range.toReal(), integrand)

/** [integral], for a range of any numbers. */
@JvmName("integralOfNumbers")
public fun integral(range: ClosedRange<*>, vararg names: String, integrand: RealOutputs): Estimator<Summary> =
    integral(range.toReal(), *names, integrand = integrand)

/** [unnormalised], for a range of any numbers. */
@JvmName("unnormalisedOfNumbers")
public fun unnormalised(support: ClosedRange<*>, density: RealFunction): Target =
    unnormalised(support.toReal(), density)

/** [logDensity], for a range of any numbers. */
@JvmName("logDensityOfNumbers")
public fun logDensity(support: ClosedRange<*>, logDensity: RealFunction): Target =
    logDensity(support.toReal(), logDensity)

/** [fromCdf], for a range of any numbers. */
@JvmName("fromCdfOfNumbers")
public fun fromCdf(
    support: ClosedRange<*>,
    uError: Double = Samplers.DEFAULT_U_ERROR,
    cdf: RealFunction,
): ContinuousDistribution = fromCdf(support.toReal(), uError, cdf)

/** [flat], for a range of any numbers. */
@JvmName("flatOfNumbers")
public fun flat(range: ClosedRange<*>): ContinuousDistribution = flat(range.toReal())

/** [hitOrMiss], for a range of any numbers. */
@JvmName("hitOrMissOfNumbers")
public fun hitOrMiss(band: ClosedRange<*>): Method = hitOrMiss(band.toReal())

// No type says "a range of any numbers" and lets one call mix them, so the ends are checked here.
internal fun ClosedRange<*>.toReal(): ClosedRange<Double> {
    Check.that(start is Number && endInclusive is Number, "range", "have numbers at its ends", this)
    return (start as Number).toDouble()..(endInclusive as Number).toDouble()
}
