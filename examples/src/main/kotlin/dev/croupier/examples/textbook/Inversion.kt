// Inversion, and a uniform from coin flips
// How do uniform numbers become draws from any distribution? Take the least x with F(x) ≥ u. The
// uniform itself can be built from fair flips, as Σ Bᵢ/2ⁱ.
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    fun mean(of: ContinuousDistribution, seed: Long) =
        of.expectation { x -> x }.using(crude()).estimate(seed, evaluations(200_000))

    val waiting = fromQuantile { u -> -ln(1 - u) / 4 }
    println("exponential mean: ${mean(waiting, seed = 1)}\n  exact 0.25")

    val ramp = fromQuantile { u -> sqrt(u) }
    println("mean of density 2x: ${mean(ramp, seed = 2)}\n  exact 0.666667")

    // F jumps, so its generalised inverse is a staircase.
    val coin = fromQuantile { u -> if (u <= 0.7) 0.0 else 1.0 }
    println("Bernoulli mean: ${mean(coin, seed = 3)}\n  exact 0.3")

    val table = categorical(0.1, 0.2, 0.3, 0.4).byInversion()
    val tableMean = table.expectation { k -> k }.using(crude()).estimate(seed = 4, until = evaluations(200_000))
    println("table mean: $tableMean\n  exact 2")

    println("mean from coin flips: ${mean(uniformFromCoinFlips(), seed = 5)}\n  exact 0.5")

    waiting.draws(
        100_000,
        seed = 6,
    ).plotDraws("inversion.png", exponential(4.0), "Exponential draws, by −ln(1 − u) / 4")
    table.draws(10_000, seed = 7).plotDraws("inversion-table.png", under = table, title = "Draws from a finite table")
}
