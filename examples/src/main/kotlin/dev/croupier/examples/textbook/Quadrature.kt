// Quadrature against Monte Carlo
// With n points in d dimensions, the midpoint rule's error falls as n^(−2/d) and Monte Carlo's as
// n^(−1/2). Do the rates cross at d = 4?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

// Its integral over the unit cube is 1 in any dimension.
private fun arch(x: DoubleArray) = x.fold(1.0) { product, t -> product * PI / 2 * sin(PI * t) }

private fun midpointError(d: Int, side: Int): Pair<Int, Double> {
    val n = side.toDouble().pow(d).roundToInt()
    val sum =
        (0..<n).sumOf { cell ->
            var rest = cell
            arch(DoubleArray(d) { (rest % side + 0.5).also { rest /= side } / side })
        }
    return n to abs(sum / n - 1)
}

private fun slope(errors: Map<Int, Double>): Double {
    val (first, last) = errors.entries.run { first() to last() }
    return ln(last.value / first.value) / ln(last.key.toDouble() / first.key)
}

fun main() {
    val sides = mapOf(2 to listOf(16, 32, 64, 128, 256), 4 to listOf(4, 6, 8, 12, 16), 8 to listOf(2, 3, 4))
    val errors = mutableMapOf<String, Map<Int, Double>>()
    for ((d, counts) in sides) {
        val midpoint = counts.associate { midpointError(d, it) }
        val problem = integral(cube(d, 0.0..1.0), ::arch).using(crude())
        val random = midpoint.mapValues { (n) -> problem.estimate(seed = 1, until = evaluations(n)).standardError }
        println("midpoint slope, d = $d: %.2f, exact %.2f in the limit".format(slope(midpoint), -2.0 / d))
        println("Monte Carlo slope, d = $d: %.2f, exact -0.50".format(slope(random)))
        errors["midpoint, d = $d"] = midpoint
        if (d == 4) errors["Monte Carlo, d = 4"] = random
    }
    plotErrors("quadrature.png", errors, slopes = listOf(-0.5, -1.0))
}
