// A project's cost
// Three phases have uncertain costs, in thousands: a three-point guess, two percentiles, and history. A dear design
// tends to mean a dear build, and a supplier may be late. What budget is enough four times in five, and how likely is
// the cost to pass 700?
package dev.croupier.examples.applied

import dev.croupier.dsl.*

fun main() {
    val pastLaunches = listOf(31.0, 44.5, 38.2, 52.9, 40.1, 35.7, 61.3, 42.8)
    val project =
        model {
            val design by pert(lower = 60.0, mode = 80.0, upper = 140.0)
            val build by logNormalThrough(0.1 to 250.0, 0.9 to 420.0)
            val launch by empirical(pastLaunches)
            val lateSupplier by bernoulli(0.25)
            val delay by gammaWith(mean = 150.0, sd = 50.0)
            correlate("design", "build", rank = 0.6)

            fun total() = design + build + launch + lateSupplier * delay

            expectation("total") { total() }
            probability("over 700") { total() > 700 }
        }

    // The exact answers are by quadrature.
    val forecast = project.estimate(seed = 1, until = evaluations(130_000))
    println("mean: ${forecast["total"]}\n  exact 498.22")
    for ((percent, exact) in listOf(50 to 482.60, 80 to 583.05, 95 to 692.92)) {
        println("P$percent: ${forecast.quantile("total", percent / 100.0)}\n  exact $exact")
    }
    println("over 700: ${forecast["over 700"]}\n  exact 0.04494")

    forecast.plotMarginals("project-cost.png", "total", title = "The project's cost, in thousands")
}
