package dev.croupier.dsl

import dev.croupier.ArrayVariable
import dev.croupier.Model
import dev.croupier.Variable
import dev.croupier.distribution.ContinuousDistribution
import java.io.Serializable
import kotlin.reflect.KProperty

/** Keeps one of Croupier's blocks from using the declarations of another around it. */
@DslMarker
public annotation class CroupierDsl

/** The block of a [model]. */
public fun interface ModelBlock : Serializable {
    /** Makes the declarations. */
    public fun ModelScope.declare()
}

/**
 * Named random variables, perhaps a likelihood, and quantities. The block runs once here and once for each worker, and
 * must declare the same each time; so scratch arrays made inside it belong to one thread.
 */
public fun model(block: ModelBlock): Model = Model.of { builder -> with(block) { ModelScope(builder).declare() } }

/** The prior of density 1 over [range], which may be infinite. A model with a flat prior has no evidence. */
public fun flat(range: ClosedRange<Double> = wholeLine): ContinuousDistribution = Model.flat(supportOf(range))

/** Reads `val x by distribution` as a plain number. */
@Suppress("NOTHING_TO_INLINE") // Inlined, it needs no property object.
public inline operator fun Variable.getValue(owner: Any?, property: KProperty<*>): Double = get()

/** Reads `val z by distribution.repeated(n)` as an array, which must not be kept or changed. */
@Suppress("NOTHING_TO_INLINE")
public inline operator fun ArrayVariable.getValue(owner: Any?, property: KProperty<*>): DoubleArray = get()
