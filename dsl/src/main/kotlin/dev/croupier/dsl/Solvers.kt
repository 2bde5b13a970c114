package dev.croupier.dsl

import dev.croupier.Solver.Batch
import dev.croupier.Solver.BatchOutputs
import dev.croupier.function.PointFunction
import dev.croupier.function.PointOutputs
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.future.future
import java.io.Serializable
import java.util.concurrent.CompletionStage

/** A costly function, with a way to call it and a policy for its failures. */
public typealias Solver = dev.croupier.Solver

/** A function of a point that suspends. */
public fun interface SuspendingFunction<T> : Serializable {
    /** The value at [point]. */
    public suspend fun apply(point: DoubleArray): T
}

/** A function of one point at a time, to be given a policy: `solver { p -> ... }.retrying(2)`. */
public fun solver(function: PointFunction): Solver = Solver.of(function)

/** The same, with that many [outputs], which it writes. */
public fun solver(outputs: Int, function: PointOutputs): Solver = Solver.of(outputs, function)

/** A function of up to [size] points at once. It returns a value for each: NaN where it fails. */
public fun batchSolver(size: Int, function: Batch): Solver = Solver.batched(size, function)

/** The same, with a row of that many [outputs] for each point. */
public fun batchSolver(size: Int, outputs: Int, function: BatchOutputs): Solver =
    Solver.batched(size, outputs, function)

/**
 * A suspending function, with up to [concurrency] calls under way at once. Each is a coroutine on [Dispatchers.IO], and
 * is cancelled if the run is, or runs out of time.
 */
public fun suspendingSolver(concurrency: Int, function: SuspendingFunction<Double>): Solver =
    Solver.concurrent(concurrency) { point -> function.start(point) }

/** The same, with that many [outputs], which it returns. */
public fun suspendingSolver(concurrency: Int, outputs: Int, function: SuspendingFunction<DoubleArray>): Solver =
    Solver.concurrent(concurrency, outputs) { point -> function.start(point) }

/** A scope for each call, so that one failure cancels no other. The run cancels it through the future. */
private fun <T> SuspendingFunction<T>.start(point: DoubleArray): CompletionStage<T> =
    CoroutineScope(Dispatchers.IO).future { this@start.apply(point) }
