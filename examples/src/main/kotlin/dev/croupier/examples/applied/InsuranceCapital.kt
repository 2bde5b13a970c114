// How much capital does an insurer need?
// A year brings a random number of claims, each of a random size. Solvency rules ask for the loss that
// is passed once in 200 years, and for the mean loss in such years. Both are declared, so the run aims
// at that tail and stops when they are known well enough.
package dev.croupier.examples.applied

import dev.croupier.dsl.*
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.runBlocking

fun main(): Unit =
    runBlocking {
        val year =
            model {
                val claims by poisson(10.0)
                val size = gamma(shape = 2.0, scale = 5.0)
                val loss by derived { (1..claims.toInt()).sumOf { size.draw(random) } }

                quantile("value at risk", 0.995) { loss }
                expectedShortfall("shortfall", 0.995) { loss }
            }

        val capital = year.estimate(seed = 1, until = relativeError(0.005))
        println("value at risk: ${capital["value at risk"]}")
        println("  exact 217.640, by summing over the number of claims")
        println("shortfall: ${capital["shortfall"]}")
        println("  exact 235.679")
        println(capital.histogram("loss", 12))

        year
            .estimates(seed = 1, until = relativeError(0.005))
            .map { it["shortfall"] }
            .plotRunning("insurance-capital.png", 235.679, "The mean loss in the worst year of 200")
    }
