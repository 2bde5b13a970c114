// Will the frame collapse?
// A steel frame collapses if two loads overcome the plastic moments of four hinges. How likely is
// that? No method is named: the warm-up finds its own way to the failure region.
package dev.croupier.examples.applied

import dev.croupier.dsl.*
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.runBlocking
import kotlin.math.*

/** The log-normal distribution with this mean and standard deviation. */
private fun spread(mean: Double, sd: Double): ContinuousDistribution {
    val variance = ln1p((sd / mean).pow(2))
    return logNormal(ln(mean) - variance / 2, sqrt(variance))
}

fun main(): Unit =
    runBlocking {
        val frame =
            model {
                val hinge by spread(120.0, 12.0).repeated(4)
                val wind by spread(50.0, 10.0)
                val gravity by spread(40.0, 8.0)

                tailProbability("collapse", below = 0.0) {
                    hinge[0] + 2 * hinge[1] + 2 * hinge[2] + hinge[3] - 5 * wind - 5 * gravity
                }
            }

        val running = frame.estimates(seed = 1, until = relativeError(0.005).on("collapse")).map { it["collapse"] }
        val collapse = running.plotRunning("structural-failure.png", 7.8981e-4, "The probability of collapse")
        println("collapse: $collapse")
        println("  reference 0.00078981, for problem RP8 of the otbenchmark collection")
        println("method: ${collapse.method}")
    }
