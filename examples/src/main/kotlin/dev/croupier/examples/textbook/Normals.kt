// Three ways to a normal
// Do the Box-Muller transform and the polar method give standard normals, and does a square root of Σ
// give them the covariance that was asked for?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val budget = evaluations(200_000)
    val byBoxMuller = boxMuller().expectation { z -> z * z }.using(crude()).estimate(seed = 1, until = budget)
    println("Box-Muller variance: $byBoxMuller\n  exact 1")

    val byPolar = polarMethod().expectation { z -> z * z }.using(crude()).estimate(seed = 2, until = budget)
    println("polar variance: $byPolar\n  exact 1")

    val polar = polarMethod().sample(100_000, seed = 3)
    println("polar acceptance: %.4f, exact %.4f".format(polar.acceptanceRate, PI / 4))

    val sigma = arrayOf(doubleArrayOf(4.0, 1.6), doubleArrayOf(1.6, 1.0))
    val pair = multivariateNormal(mean = doubleArrayOf(1.0, -1.0), covariance = sigma)
    val covariance = pair.expectation { (x, y) -> (x - 1) * (y + 1) }.using(crude()).estimate(seed = 4, until = budget)
    println("covariance: $covariance\n  exact 1.6")

    polar.draws.plotDraws("normals.png", under = normal(0.0, 1.0), title = "The polar method")
    val standard = boxMuller().repeated(2).draws(4000, seed = 5)
    plotPoints("normals-plane.png", mapOf("z" to standard, "μ + √Σ z" to pair.draws(4000, 6)), "Normals in the plane")
}
