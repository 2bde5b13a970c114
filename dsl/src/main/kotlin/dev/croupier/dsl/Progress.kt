package dev.croupier.dsl

import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import java.io.Console
import java.io.PrintStream

private const val TICK_MILLIS = 100L

/**
 * The same estimates, with the run's progress shown on [out]: the warm-up, and then the estimate, the half-width of its
 * 95% interval, the rate and, given the rule that the run goes [until], the time left. If [live], as on a terminal,
 * that is one line that is kept up to date; otherwise it is plain lines, at lengthening intervals.
 */
public fun Flow<Estimate>.withProgress(
    until: Stop = Stop.never(),
    out: PrintStream = System.out,
    live: Boolean = isTerminal(out),
): Flow<Estimate> = watched({ ProgressLine(until, out, live) }, ::listOf)

/** The same for summaries. The line follows the quantity that [until] names, or else the first that falls short. */
@JvmName("withSummaryProgress")
public fun Flow<Summary>.withProgress(
    until: Stop = Stop.never(),
    out: PrintStream = System.out,
    live: Boolean = isTerminal(out),
): Flow<Summary> = watched({ ProgressLine(until, out, live) }, Summary::getEstimates)

/** The same for Sobol indices. The line follows the index that [until] names, or else the first that falls short. */
@JvmName("withSensitivityProgress")
public fun Flow<Sensitivity>.withProgress(
    until: Stop = Stop.never(),
    out: PrintStream = System.out,
    live: Boolean = isTerminal(out),
): Flow<Sensitivity> = watched({ ProgressLine(until, out, live) }, Sensitivity::getEstimates)

private fun <R> Flow<R>.watched(newLine: () -> ProgressLine, estimatesOf: (R) -> List<Estimate>): Flow<R> =
    flow {
        val line = newLine()
        try {
            coroutineScope {
                line.show()
                val clock =
                    launch(Dispatchers.Default) {
                        while (true) {
                            delay(TICK_MILLIS)
                            line.tick()
                        }
                    }
                collect {
                    // The collector may print, so the line is out of its way meanwhile.
                    line.hide(estimatesOf(it))
                    emit(it)
                    line.show()
                }
                clock.cancel()
            }
        } finally {
            line.close()
        }
    }

private fun isTerminal(out: PrintStream): Boolean {
    val console = System.console()?.takeIf { out === System.out && System.getenv("TERM") != "dumb" } ?: return false
    // From JDK 22 there can be a console without a terminal, and this method says which.
    return Console::class.java.methods.find { it.name == "isTerminal" }?.invoke(console) != false
}
