// The central limit theorem
// Estimate the same integral 4,000 times. Do the estimates follow the normal that theory predicts, and
// do the 95% intervals hold the truth 95% of the time?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val n = 1000
    val truth = E - 1
    val sd = sqrt(((E * E - 1) / 2 - truth * truth) / n)

    val area = integral(0.0..1.0) { x -> exp(x) }
    val runs = area.compare("crude" to crude(), runs = 4000, seed = 1, until = evaluations(n), truth = truth)["crude"]
    println("spread of the estimates: %.5f, exact %.5f".format(sqrt(runs.variance), sd))
    println("coverage: %.3f, exact 0.950".format(runs.coverage))

    val values = runs.estimates.map { it.value }.toDoubleArray()
    values.plotDraws("central-limit.png", under = normal(truth, sd), title = "Estimates, under their predicted normal")
}
