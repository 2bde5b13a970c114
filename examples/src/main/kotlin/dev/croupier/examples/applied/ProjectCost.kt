// A project's cost
// Three phases have uncertain costs, in thousands, and two risks may strike. What budget is enough
// four times in five, and how likely is the cost to pass 750?
package dev.croupier.examples.applied

import dev.croupier.dsl.*

fun main() {
    val project =
        model {
            val design by gamma(shape = 8.0, scale = 10.0)
            val build by gamma(shape = 30.0, scale = 10.0)
            val launch by gamma(shape = 12.0, scale = 10.0)
            val lateSupplier by bernoulli(0.25)
            val delay by gamma(shape = 15.0, scale = 10.0)
            val failedAudit by bernoulli(0.1)
            val rework by gamma(shape = 28.0, scale = 10.0)

            fun total() = design + build + launch + lateSupplier * delay + failedAudit * rework

            expectation("total") { total() }
            probability("over 750") { total() > 750 }
        }

    val forecast = project.estimate(seed = 1, until = evaluations(130_000))
    println("mean: ${forecast["total"]}\n  exact 565.5")
    // Gammas of one scale add up to a gamma, so here the answers can be checked.
    for ((percent, exact) in listOf(50 to 537.88, 80 to 662.30, 95 to 821.62)) {
        println("P$percent: ${forecast.quantile("total", percent / 100.0)}\n  exact $exact")
    }
    println("over 750: ${forecast["over 750"]}\n  exact 0.096428")

    forecast.plotMarginals("project-cost.png", "total", title = "The project's cost, in thousands")
}
