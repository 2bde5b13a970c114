package dev.croupier.dsl

import kotlin.time.Duration
import kotlin.time.toJavaDuration

/** Stops when the 95% interval's half-width is at most [error] times the size of the value. */
public fun relativeError(error: Double): Stop = Stop.relativeError(error)

/** Stops when the 95% interval's half-width is at most [error]. */
public fun absoluteError(error: Double): Stop = Stop.absoluteError(error)

/** Stops when the 95% interval's half-width is at most [error]. */
public fun absoluteError(error: Number): Stop = Stop.absoluteError(error.toDouble())

/** Stops after exactly [n] evaluations, warm-up included. */
public fun evaluations(n: Long): Stop = Stop.evaluations(n)

/** Stops after exactly [n] evaluations, warm-up included. */
public fun evaluations(n: Int): Stop = Stop.evaluations(n.toLong())

/** Stops after exactly [n] evaluations, a whole number that is written like `1e6`. */
public fun evaluations(n: Double): Stop = Stop.evaluations(n)

/** Stops when the effective sample size is at least [n]. */
public fun effectiveSamples(n: Long): Stop = Stop.effectiveSamples(n)

/** Stops when the effective sample size is at least [n]. */
public fun effectiveSamples(n: Int): Stop = Stop.effectiveSamples(n.toLong())

/** Stops when the effective sample size is at least [n], a whole number that is written like `1e4`. */
public fun effectiveSamples(n: Double): Stop = Stop.effectiveSamples(n)

/** Stops when the time is up. Unlike the other rules, this makes the result depend on the machine. */
public fun timeLimit(limit: Duration): Stop = Stop.timeLimit(limit.toJavaDuration())

/** Stops when the time is up. Unlike the other rules, this makes the result depend on the machine. */
public fun timeLimit(limit: java.time.Duration): Stop = Stop.timeLimit(limit)

/** Stops when either rule would. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public infix fun Stop.or(other: Stop): Stop = this.or(other)

/** Stops when both rules would. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public infix fun Stop.and(other: Stop): Stop = this.and(other)
