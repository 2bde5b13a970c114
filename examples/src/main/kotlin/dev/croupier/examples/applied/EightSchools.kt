// A hierarchical model
// Eight schools each measured the effect of coaching, with large errors (Rubin, 1981). What is the
// common effect, how much do schools differ, and what of the first, which reported 28?
package dev.croupier.examples.applied

import dev.croupier.dsl.*

private val effect = doubleArrayOf(28.0, 8.0, -3.0, 7.0, -1.0, 1.0, 18.0, 12.0)
private val error = doubleArrayOf(15.0, 10.0, 16.0, 11.0, 9.0, 11.0, 10.0, 18.0)

fun main() {
    val schools =
        model {
            val mu by normal(0.0, 5.0)
            val tau by halfCauchy(5.0)
            val z by normal(0.0, 1.0).repeated(8)

            observe(effect) { j -> normal(mu + tau * z[j], error[j]) }

            expectation("first school") { mu + tau * z[0] }
        }

    val summary = schools.estimate(seed = 1, until = evaluations(100_000))
    println(summary)
    println("exact means, by quadrature: mu 4.397, tau 3.598, first school 6.212, log evidence -31.311")

    summary.plotMarginals("eight-schools.png", "mu", "tau", "first school", title = "The posterior")
}
