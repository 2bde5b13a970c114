// Self-normalised weights
// When the target is known only up to a constant, dividing by the sum of the weights costs a bias of
// order 1/n. Do that bias and the variance match their formulas?
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlin.math.*

fun main() {
    // The target is 2x and the proposal uniform, so w = 2x. With h = x:
    val mu = 2.0 / 3
    val varW = 1.0 / 3
    val varWH = 16.0 / 45
    val covariance = 1.0 / 3
    val bias = mu * varW - covariance
    val variance = varWH - 2 * mu * covariance + mu * mu * varW

    val n = 40
    val mean = unnormalised(0.0..1.0) { x -> x }.expectation { x -> x }
    val method = "uniform" to importance(uniform(0.0, 1.0))
    val runs = mean.compare(method, runs = 10_000, seed = 1, until = evaluations(n), truth = mu)["uniform"]
    println("n times the bias: %.4f, exact %.4f in the limit".format(n * runs.bias, bias))
    println("n times the variance: %.4f, exact %.4f in the limit".format(n * runs.variance, variance))

    val predicted = normal(mu + bias / n, sqrt(variance / n))
    val values = runs.estimates.map { it.value }.toDoubleArray()
    values.plotDraws(
        "self-normalised.png",
        under = predicted,
        title = "Estimates from 40 draws each, and the prediction",
    )
}
