// Rejection sampling
// Throw points under an envelope, and keep those that fall under the density. How many trials does a
// draw take, and what if no envelope exists?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    val skewed = unnormalised(0.0..1.0) { x -> 42 * x * (1 - x).pow(5) }
    val underRectangle = skewed.underRectangle(3.0).sample(100_000, seed = 1)
    println("acceptance under a rectangle: %.4f, exact %.4f".format(underRectangle.acceptanceRate, 1.0 / 3))

    val bell = unnormalised { x -> exp(-x * x / 2) / sqrt(2 * PI) }
    val fromCauchy = bell.byRejection(cauchy(0.0, 1.0))
    val m = sqrt(2 * PI / E)
    println("bound found: %.5f, exact %.5f".format(fromCauchy.bound, m))
    println("acceptance from a Cauchy: %.4f, exact %.4f".format(fromCauchy.sample(100_000, 2).acceptanceRate, 1 / m))

    // The number of trials for one draw is geometric, with mean M.
    val trials = LongArray(20_000) { fromCauchy.sample(1, it.toLong()).trials }
    println("trials for a draw: %.3f, exact %.3f".format(trials.average(), m))

    // The other way round, no multiple of the normal covers the Cauchy's tails.
    val reverse = runCatching { unnormalised { x -> 1 / (1 + x * x) }.byRejection(normal(0.0, 1.0)) }
    println("a Cauchy from a normal: ${reverse.exceptionOrNull()?.message}")

    bell.plotRejection("rejection.png", cauchy(0.0, 1.0), seed = 3, title = "A normal from a Cauchy")
    trials.plotDraws("rejection-trials.png", under = geometric(1 / m), title = "Trials for one draw")
}
