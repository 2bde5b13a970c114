// A path of random length
// A gambler starts with 1, and wins or loses 1 at each bet, winning with probability 0.3. What is the
// chance of reaching 30 before 0? Play with the odds reversed, and weight each path by Π f/g.
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlinx.coroutines.runBlocking
import kotlin.math.*

fun main(): Unit =
    runBlocking {
        val reaches30 =
            paths(start = 1.0) { fortune, won -> fortune + 2 * won - 1 }
                .steps(target = bernoulli(0.3), proposal = bernoulli(0.7))
                .until { it.last == 0.0 || it.last == 30.0 }
                .probability { it.last == 30.0 }

        val r = 7.0 / 3
        val exact = (r - 1) / (r.pow(30) - 1)
        val running = reaches30.estimates(seed = 1, until = evaluations(100_000))
        println("reaches 30: ${running.plotRunning("gamblers-ruin.png", exact, "The chance of reaching 30")}")
        println("  exact %.5e".format(exact))
    }
