package dev.croupier.dsl

import dev.croupier.Expectation
import dev.croupier.Integrals
import dev.croupier.function.PointFunction
import dev.croupier.function.PointOutputs
import dev.croupier.internal.Check
import java.io.Serializable

/** A region to integrate over that need not be a box. */
public typealias Domain = dev.croupier.Domain

/** The range of a coordinate, given those before it: `{ (x, y) -> 0.0..x * y }`. */
public fun interface Limits : Serializable {
    /** A range of numbers, which may be infinite or empty. The array must not be kept or changed. */
    public fun given(earlier: DoubleArray): ClosedRange<*>
}

/** The points with that many positive coordinates whose sum is below 1. */
public fun simplex(dimension: Int): Domain = Domain.simplex(dimension)

/** The triangle, tetrahedron or simplex with these vertices: one more than each has coordinates. */
public fun simplex(vararg vertices: DoubleArray): Domain = Domain.simplex(*vertices)

/** [simplex], for lists. */
public fun simplex(vararg vertices: Collection<Number>): Domain =
    Domain.simplex(*vertices.map { it.toDoubles() }.toTypedArray())

/** The ball about the origin. */
public fun ball(dimension: Int, radius: Number = 1): Domain = Domain.ball(dimension, radius.toDouble())

/** The ball about [centre]. */
public fun ball(centre: DoubleArray, radius: Number = 1): Domain = Domain.ball(centre, radius.toDouble())

/** [ball], for a list. */
public fun ball(centre: Collection<Number>, radius: Number = 1): Domain = ball(centre.toDoubles(), radius)

/** The limits of an iterated integral, outermost first: `domain(0..1, { (x) -> 0.0..x }, { (x, y) -> y..x })`. */
public fun domain(first: ClosedRange<*>, vararg later: Limits): Domain =
    later.fold(Domain.of(box(numberOf(first.start)..numberOf(first.endInclusive)))) { soFar, next -> soFar.then(next) }

/** One rule for the limits of every coordinate. The first is given an empty array. */
public fun domain(dimension: Int, limits: Limits): Domain = Domain.nested(dimension, limits.lower(), limits.upper())

/** With one more coordinate: `ball(2).then { (x, y) -> 0.0..1 - hypot(x, y) }` is a cone. */
public fun Domain.then(limits: Limits): Domain = then(limits.lower(), limits.upper())

/** The integral over a simplex, a ball, or limits that depend on earlier coordinates. */
public fun integral(domain: Domain, integrand: PointFunction): Expectation<PointFunction> =
    Integrals.over(domain, integrand)

/** The integrals over a domain of one function's named outputs, which it writes in that order. */
public fun integral(domain: Domain, vararg names: String, integrand: PointOutputs): Estimator<Summary> =
    Integrals.over(domain, names.asList(), integrand)

private fun Limits.lower() = PointFunction { earlier -> numberOf(given(earlier).start) }

private fun Limits.upper() = PointFunction { earlier -> numberOf(given(earlier).endInclusive) }

private fun numberOf(end: Any): Double =
    (end as? Number ?: throw Check.failure("each end of a range", "be a number", end)).toDouble()
