// The tail of a normal
// How best to draw a normal beyond c? Keeping the draws that land there soon wastes nearly all of
// them, while a shifted exponential proposal gets better as c grows.
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val standard = normal(0.0, 1.0)

    fun tail(c: Double) = logDensity(c..Double.POSITIVE_INFINITY) { y -> -y * y / 2 }

    fun bestRate(c: Double) = (c + sqrt(c * c + 4)) / 2

    // An exponential forgets its past, so to truncate it is to shift it.
    fun shifted(c: Double) = exponential(bestRate(c)).truncated(c..Double.POSITIVE_INFINITY)

    for (c in listOf(0.0, 1.0, 3.0)) {
        val kept = standard.draws(1_000_000, seed = 1).count { it > c } / 1e6
        println("keep if above $c: %.5f, exact %.5f".format(kept, standard.survival(c)))

        val rate = bestRate(c)
        val exact = sqrt(2 * PI) * standard.survival(c) * rate * exp(rate * c - rate * rate / 2)
        val accepted = tail(c).byRejection(shifted(c)).sample(100_000, seed = 2).acceptanceRate
        println("exponential from $c: %.4f, exact %.4f".format(accepted, exact))
    }

    tail(1.0).plotRejection("normal-tail.png", shifted(1.0), seed = 3, title = "A normal beyond 1, from an exponential")
}
