package dev.croupier.dsl

import dev.croupier.dsl.plot.printable
import dev.croupier.internal.stopping.Forecast
import dev.croupier.internal.text.Digits
import java.io.PrintStream
import java.util.Locale
import kotlin.math.*

/** What [withProgress] prints for one collection. The collector and a clock call it from different threads. */
internal class ProgressLine(
    private val until: Stop,
    private val out: PrintStream,
    private val live: Boolean,
    private val nanos: () -> Long = System::nanoTime,
) {
    private class Report(val forecast: Forecast, val named: Boolean, val seconds: Double) {
        val estimate: Estimate by lazy { forecast.watched }
    }

    private val began = nanos()
    private var first: Report? = null
    private var latest: Report? = null
    private var hidden = true
    private var drawn = 0
    private var nextPlainLine = 0.0

    private val now: Double get() = (nanos() - began) / 1e9

    /** Takes a report's [estimates], and keeps off the screen until [show]. */
    @Synchronized
    fun hide(estimates: List<Estimate>) {
        latest = Report(Forecast(until, estimates), estimates.size > 1, now)
        first = first ?: latest
        hidden = true
        erase()
    }

    @Synchronized
    fun show() {
        hidden = false
        if (latest?.estimate?.stopReason.let { it == null || it == StopReason.RUNNING }) tick()
    }

    @Synchronized
    fun tick() {
        if (hidden) return
        if (live) {
            val text = printable(describe(ended = false), WIDTH)
            out.print("\r" + text.padEnd(drawn))
            drawn = text.length
        } else if (now >= nextPlainLine) {
            out.println(describe(ended = false))
            nextPlainLine = now + now.coerceIn(1.0, 60.0)
        }
        out.flush()
    }

    @Synchronized
    fun close() {
        hidden = true
        erase()
        out.println(describe(ended = true))
        out.flush()
    }

    private fun erase() {
        if (drawn > 0) out.print("\r" + " ".repeat(drawn) + "\r")
        out.flush()
        drawn = 0
    }

    private fun describe(ended: Boolean): String {
        val at = latest ?: return (if (ended) "stopped while warming up, after " else "warming up, ") + duration(now)
        val estimate = at.estimate
        val half = estimate.interval().halfWidth
        val value =
            if (estimate.value.isNaN()) {
                "no estimate"
            } else {
                "${Digits.format(estimate.value, half)} +/- ${Digits.format(half, half)}"
            }
        val rate = rate(at)
        // The first moments are slow, while the JVM compiles, and would forecast hours.
        val settled = now - (first ?: at).seconds >= 0.5
        val left = if (settled) at.forecast.secondsLeft(at.seconds, rate) - (now - at.seconds) else Double.NaN
        val time =
            when {
                ended -> {
                    (if (estimate.stopReason == StopReason.RUNNING) "stopped after " else "done in ") +
                        duration(now)
                }

                !left.isFinite() -> {
                    duration(now) + " so far"
                }

                left < 0.1 -> {
                    "nearly done"
                }

                else -> {
                    "~${duration(left)} left"
                }
            }
        val name = if (at.named) printable(estimate.name, 14) + ": " else ""
        val doubt = if (estimate.isReliable) "" else " UNRELIABLE"
        return "$name$value$doubt | ${brief(estimate.evaluations.toDouble())} evals | ${brief(rate)}/s | $time"
    }

    /** Since the first estimate where there is a later one, as a warm-up goes at a pace of its own. */
    private fun rate(at: Report): Double {
        val from = first?.takeIf { at.seconds > it.seconds && at.estimate.evaluations > it.estimate.evaluations }
        val evaluations = at.estimate.evaluations - (from?.estimate?.evaluations ?: 0)
        return evaluations / max(at.seconds - (from?.seconds ?: 0.0), 1e-9)
    }

    private fun brief(count: Double): String {
        val thousands = floor(log10(count / 0.9995) / 3).toInt().coerceIn(0, 4)
        val scaled = count / 1000.0.pow(thousands)
        val places = if (scaled < 9.95 && (thousands > 0 || scaled != round(scaled))) 1 else 0
        return "%.${places}f".format(Locale.ROOT, scaled) + listOf("", "k", "M", "G", "T")[thousands]
    }

    private fun duration(seconds: Double): String =
        when {
            seconds < 10 -> "%.1f s".format(Locale.ROOT, seconds)
            seconds < 120 -> "${seconds.roundToLong()} s"
            seconds < 7200 -> "${(seconds / 60).roundToLong()} min"
            else -> "${(seconds / 3600).roundToLong()} h"
        }

    private companion object {
        /** A line that wraps cannot be drawn over. */
        val WIDTH = (System.getenv("COLUMNS")?.toIntOrNull()?.takeIf { it > 10 } ?: 80) - 1
    }
}
