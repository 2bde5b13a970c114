// A Bayesian A/B test
// Page A converted 120 of 2,400 visitors, and page B 151 of 2,410. How sure can we be that B is
// better, and by how much?
package dev.croupier.examples.applied

import dev.croupier.dsl.*

fun main() {
    val test =
        model {
            val rateA by beta(1.0, 1.0)
            val rateB by beta(1.0, 1.0)

            observe(120) { binomial(2400, rateA) }
            observe(151) { binomial(2410, rateB) }

            expectation("lift") { rateB / rateA - 1 }
            probability("B > A") { rateB > rateA }
        }

    val summary = test.estimate(seed = 1, until = absoluteError(0.001))
    println(summary)
    println("exact means: lift 0.26089, B > A 0.97137")

    summary.plotMarginals("ab-test.png", "rateA", "rateB", "lift", title = "Conversion rates, and B's lift over A")
}
