// Pricing an Asian option
// What is a one-year call on the mean of twelve monthly prices worth? The call on their geometric mean
// has a closed form, which makes it a control variate, and Sobol points cut the error again.
package dev.croupier.examples.applied

import dev.croupier.dsl.*
import kotlin.math.*

private const val SPOT = 100.0
private const val STRIKE = 100.0
private const val RATE = 0.05
private const val SIGMA = 0.2
private const val DRIFT = RATE - SIGMA * SIGMA / 2

/** The mean of g(log price) over the twelve fixings. */
private inline fun average(z: DoubleArray, g: (Double) -> Double): Double {
    var logPrice = ln(SPOT)
    return z.sumOf { shock ->
        logPrice += DRIFT / 12 + SIGMA * sqrt(1.0 / 12) * shock
        g(logPrice)
    } / 12
}

private fun payoff(mean: Double) = exp(-RATE) * max(mean - STRIKE, 0.0)

private fun geometricCall(): Double {
    val mean = ln(SPOT) + DRIFT * 13 / 24
    val sd = SIGMA * sqrt(13.0 * 25 / 864)
    val inTheMoney = { shift: Double -> normal(mean + shift, sd).survival(ln(STRIKE)) }
    return exp(-RATE) * (exp(mean + sd * sd / 2) * inTheMoney(sd * sd) - STRIKE * inTheMoney(0.0))
}

fun main() {
    val call = normal(0.0, 1.0).repeated(12).expectation { z -> payoff(average(z, ::exp)) }
    val controlled = call.withControl(mean = geometricCall()) { z -> payoff(exp(average(z) { it })) }

    val ways =
        mapOf(
            "plain" to call.using(crude()),
            "Sobol" to call.using(crude(sobol())),
            "control" to controlled.using(crude()),
            "control and Sobol" to controlled.using(crude(sobol())),
        )
    val errors =
        ways.mapValues { (name, price) ->
            val runs = listOf(2048, 8192, 32_768, 131_072).map { price.estimate(seed = 1, until = evaluations(it)) }
            println("$name: ${runs.last()}")
            runs.associate { it.evaluations to it.standardError }
        }
    println("  exact 6.1560408, by quadrature")

    plotErrors("asian-option.png", errors, slopes = listOf(-0.5), title = "The price's standard error")
}
