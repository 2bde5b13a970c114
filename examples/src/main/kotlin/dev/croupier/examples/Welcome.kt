package dev.croupier.examples

import dev.croupier.dsl.*
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.runBlocking
import java.util.Locale
import kotlin.math.*

private const val EXACT = 1.00000018276
private const val REACH = 20

/** A short, real estimate, with its interval closing in on the right answer. */
internal fun welcome() {
    println(
        """
        What is the mean of x^2 under a density known only up to a constant?

            val bumpy = unnormalised { x -> exp(-x * x / 2) * (1 + sin(3 * x).pow(2)) }
            val secondMoment = bumpy.expectation { x -> x * x }.using(importance(studentT(5.0)))
            secondMoment.estimates(seed = 1, until = relativeError(1e-3))

        evaluations  estimate  95% interval  0.9               exact               1.1
        """.trimIndent(),
    )
    val bumpy = unnormalised { x -> exp(-x * x / 2) * (1 + sin(3 * x).pow(2)) }
    val secondMoment = bumpy.expectation { x -> x * x }.using(importance(studentT(5.0)))
    val result =
        runBlocking {
            secondMoment
                .estimates(seed = 1, until = relativeError(1e-3))
                .onEach { if (isWorthARow(it)) println(row(it)) }
                .last()
        }
    println(
        """

        $result
        The exact answer is 1.00000018.

        Next:  examples/run list            name the examples
               examples/run asian-option    run one
               examples/run gallery         run them all, and write a page with their pictures
        """.trimIndent(),
    )
}

private fun isWorthARow(estimate: Estimate) =
    estimate.evaluations.let { it >= 512 && it.countOneBits() == 1 } || estimate.stopReason != StopReason.RUNNING

private fun row(estimate: Estimate): String {
    fun column(x: Double) = (REACH + (x - EXACT) / 0.1 * REACH).roundToInt().coerceIn(0, 2 * REACH)

    val interval = estimate.interval()
    val bar = CharArray(2 * REACH + 1) { if (it in column(interval.lower)..column(interval.upper)) '-' else ' ' }
    bar[REACH] = '|'
    bar[column(estimate.value)] = 'o'
    val figures =
        "%,11d  %8.4f    +/- %.4f".format(
            Locale.ROOT,
            estimate.evaluations,
            estimate.value,
            interval.halfWidth,
        )
    return "$figures  ${String(bar)}".trimEnd()
}
