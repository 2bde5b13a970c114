// Rejection in many dimensions
// A normal proposal only 20% wider than its target seems a close fit. What becomes of the acceptance
// rate in D dimensions, where the bound is 1.2^D?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val acceptance =
        listOf(1, 2, 5, 10, 20, 30).associateWith { d ->
            val target = logDensity(dimension = d) { x -> x.sumOf { normalLogDensity(it, 0.0, 1.0) } }
            val sampler = target.byRejection(normal(0.0, 1.2).repeated(d), bound = 1.2.pow(d))
            sampler.sample(2000, seed = 1).acceptanceRate
        }
    acceptance.forEach { (d, rate) -> println("acceptance at D = $d: %.5f, exact %.5f".format(rate, 1.2.pow(-d))) }

    val curves = mapOf("2,000 draws at each dimension" to acceptance)
    plotCurves("rejection-in-dimensions.png", curves, x = "dimension", y = "Acceptance rate", logY = true)
}
