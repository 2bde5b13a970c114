@file:Suppress("EXTENSION_SHADOWED_BY_MEMBER") // Java's methods take no named arguments, and these do.

package dev.croupier.dsl

import dev.croupier.Expectation
import dev.croupier.function.PointFunction
import dev.croupier.function.RealFunction
import dev.croupier.internal.run.DriverThread
import dev.croupier.result.Interval
import dev.croupier.result.WeightedDraws
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

private const val USUAL_LEVEL = 0.95

private val allCores: Int get() = Runtime.getRuntime().availableProcessors()

/**
 * Blocks until the rule says stop: by default, `relativeError(0.001) or evaluations(1e6)`. One seed gives the same bits
 * on any number of threads. The default is a fresh one, or a checkpoint's own, and the result carries it as `seed`.
 */
public fun <R> Estimator<R>.estimate(
    seed: Long = defaultSeed(),
    until: Stop = Stop.byDefault(),
    threads: Int = allCores,
): R = this.estimate(seed, until, Workers.threads(threads))

/** Blocks until the rule says stop, working on [workers]. */
public fun <R> Estimator<R>.estimate(seed: Long = defaultSeed(), until: Stop = Stop.byDefault(), workers: Workers): R =
    this.estimate(seed, until, workers)

/** What [estimate] returns, without blocking. Cancelling, as a timeout does, stops the work after the calls in hand. */
public suspend fun <R> Estimator<R>.await(
    seed: Long = defaultSeed(),
    until: Stop = Stop.byDefault(),
    threads: Int = allCores,
): R = await(seed, until, Workers.threads(threads))

/** What [estimate] returns, without blocking, working on [workers]. */
public suspend fun <R> Estimator<R>.await(
    seed: Long = defaultSeed(),
    until: Stop = Stop.byDefault(),
    workers: Workers,
): R {
    val run = start(seed, until, workers)
    return awaitBlocking(run::cancel) { view(run.finish()) }
}

/**
 * The running estimates, one for each report; the last is what [estimate] returns, and without [until] there is no
 * last. The flow is cold: each collection replays the run. No work is done while the collector is busy, and
 * cancelling stops the work after the calls in hand.
 */
public fun <R> Estimator<R>.estimates(
    seed: Long = defaultSeed(),
    until: Stop = Stop.never(),
    threads: Int = allCores,
): Flow<R> = estimates(seed, until, Workers.threads(threads))

/** The running estimates, working on [workers]. */
public fun <R> Estimator<R>.estimates(
    seed: Long = defaultSeed(),
    until: Stop = Stop.never(),
    workers: Workers,
): Flow<R> {
    check(until)
    return flow {
        start(seed, until, workers).use { run ->
            DriverThread().use { driver ->
                do {
                    emit(view(driver.await(run::cancel, run::next)))
                } while (!run.isFinished)
            }
        }
    }
}

/** One blocking call, on a thread of its own. */
internal suspend fun <T> awaitBlocking(cancel: () -> Unit, work: () -> T): T =
    DriverThread().use { it.await(cancel, work) }

/** The scope waits for the blocked thread, so that by the time cancellation returns no worker is busy. */
internal suspend fun <T> DriverThread.await(cancel: () -> Unit, work: () -> T): T =
    coroutineScope {
        val step = async(asCoroutineDispatcher()) { work() }
        var arrived = false
        try {
            step.await().also { arrived = true }
        } finally {
            if (!arrived) cancel()
        }
    }

/** The interval that, if the estimate is reliable, holds the truth with probability [level]. */
public fun Estimate.interval(level: Double = USUAL_LEVEL): Interval = this.interval(level)

/** The interval that holds the truth at every report at once, with probability [level]. */
public fun Estimate.anytimeInterval(level: Double = USUAL_LEVEL): Interval = this.anytimeInterval(level)

/** The [p] quantile of a variable or quantity, with its Monte Carlo error. */
public fun Summary.quantile(name: String, p: Double): Estimate = this.quantile(name, p)

/** [n] equally weighted draws, chosen from these. */
public fun WeightedDraws.resample(n: Int, seed: Long): WeightedDraws = this.resample(n, seed)

/** With a control variate: a function whose own expectation or integral is known to be [mean]. */
@JvmName("withRealControl")
public fun Expectation<RealFunction>.withControl(mean: Double, control: RealFunction): Expectation<RealFunction> =
    this.withControl(mean, control)

/** With a control variate: a function whose own expectation or integral is known to be [mean]. */
@JvmName("withPointControl")
public fun Expectation<PointFunction>.withControl(mean: Double, control: PointFunction): Expectation<PointFunction> =
    this.withControl(mean, control)
