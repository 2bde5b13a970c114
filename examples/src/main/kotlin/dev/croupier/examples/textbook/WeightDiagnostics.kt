// Weight diagnostics
// How does a proposal whose tails are too light give itself away? Its weights climb just where it
// seldom goes, and a few of them dwarf the mean.
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val target = logDensity { x -> -x * x / 2 }

    fun drawsFrom(proposal: ContinuousDistribution) =
        target.summary().using(importance(proposal)).estimate(seed = 1, until = evaluations(20_000))

    val wide = normal(0.0, 1.5)
    val sound = drawsFrom(wide).draws
    println(
        "effective share, wide: %.3f, exact %.3f".format(
            sound.weights.effectiveSampleSize / 20_000,
            sqrt(3.5) / 2.25,
        ),
    )
    println("largest weight, wide: %.2f, exact 1.50 times the mean".format(sound.weightsOverMean.max()))

    val light = normal(0.0, 0.4)
    val doubtful = drawsFrom(light)
    println("Pareto k, light: %.2f, exact 0.84 in the limit".format(doubtful.draws.weights.paretoK))
    println("mean, light: ${doubtful["x"]}")

    sound.plotWeights("weights-wide.png", wide, title = "A wide proposal: the weights are bounded")
    doubtful.draws.plotWeights("weights-light.png", light, title = "A light-tailed proposal: a few weights take over")
}
