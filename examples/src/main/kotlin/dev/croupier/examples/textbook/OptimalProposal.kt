// The optimal proposal
// The best proposal for the mean of h under f is proportional to |h|·f, and numerical inversion can
// build it. Does it beat draws from f itself, and leave no variance when h ≥ 0?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val f = normal(0.0, 1.0)
    val n = 100_000

    fun optimal(h: (Double) -> Double) = unnormalised { x -> abs(h(x)) * exp(f.logDensity(x)) }.inverted()

    fun variance(h: (Double) -> Double, method: Method) =
        n * f.expectation { x -> h(x) }.using(method).estimate(seed = 1, until = evaluations(n)).standardError.pow(2)

    val cube = { x: Double -> x * x * x }
    println("variance for x^3, from f: %.3f, exact 15".format(variance(cube, crude())))
    println("variance for x^3, optimal: %.3f, exact %.3f".format(variance(cube, importance(optimal(cube))), 8 / PI))

    val square = { x: Double -> x * x }
    println("variance for x^2, from f: %.3f, exact 2".format(variance(square, crude())))
    println("variance for x^2, optimal: %.3f, exact 0".format(variance(square, importance(optimal(square)))))

    val proposal = optimal(cube)
    proposal.draws(n, seed = 2).plotDraws("optimal-proposal.png", under = proposal, title = "The best proposal for x³")
}
