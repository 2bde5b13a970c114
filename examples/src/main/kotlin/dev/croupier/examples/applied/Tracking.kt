// Tracking with a particle filter
// A vehicle reports its position along a road each second, give or take 8 metres, except in a tunnel.
// Where is it, and how fast is it going? The model is linear, so that a Kalman filter can check the
// answer; the particle filter has no need of that.
package dev.croupier.examples.applied

import dev.croupier.dsl.*
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking

private val fixes =
    listOf(-9.8, 10.1, -6.4, 9.9, -1.3, 16.2, 24.7, 14.1, 38.2, 13.9, 22.9, 20.9, 27.4, 35.8) +
        List(6) { null } +
        listOf(42.9, 46.5, 50.6, 56.4, 68.4, 59.8, 62.7, 63.6, 65.9, 57.3, 62.7, 69.9, 61.5, 59.6, 59.4, 50.3)

fun main(): Unit =
    runBlocking {
        val vehicle =
            particleFilter<Double>(
                "position",
                "velocity",
                start = { x, random ->
                    x[0] = random.nextGaussian(0.0, 10.0)
                    x[1] = random.nextGaussian(0.0, 2.0)
                },
                noise = normal(0.0, 0.8),
                transition = { x, _, (acceleration) ->
                    x[0] += x[1] + acceleration / 2
                    x[1] += acceleration
                },
                logLikelihood = { fix, x -> normalLogDensity(fix, x[0], 8.0) },
            )

        val track = vehicle.estimates(fixes.asFlow(), particles = 50_000, seed = 1).toList()
        println("position: ${track.last()["position"]}\n  exact 57.996")
        println("velocity: ${track.last()["velocity"]}\n  exact -1.2332")
        println("log likelihood: ${track.last().logLikelihood}\n  exact -109.838")

        track.plotFiltered("tracking.png", "position", observed = fixes, title = "Through a tunnel and out again")
    }
