// A wide, a matched and a narrow proposal
// The normal density integrates to 1 over [−50, 50]. Over 5,000 estimates of 1,000 draws each, how do
// three proposals fare, and is the bad one caught?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val area = integral(-50.0..50.0) { x -> exp(-x * x / 2) / sqrt(2 * PI) }
    val comparison =
        area.compare(
            "uniform" to importance(uniform(-50.0, 50.0)),
            "matched" to importance(studentT(30.0)),
            "narrow" to importance(normal(0.0, 0.3)),
            runs = 5000,
            seed = 1,
            until = evaluations(1000),
            truth = 1.0,
        )
    println(comparison)
    println("exact 1, so each bias should be 0; the uniform's variance is %.4f".format((50 / sqrt(PI) - 1) / 1000))

    comparison.plotMethods("three-proposals.png", title = "Three proposals for an integral of 1")
}
