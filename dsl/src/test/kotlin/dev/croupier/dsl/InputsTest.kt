package dev.croupier.dsl

import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import kotlin.math.exp
import kotlin.math.ln

/** An exponential with its own member `mean`, of another type. */
private class OwnMean(
    val mean: Int,
) : ContinuousDistribution by exponential(1.0 / mean)

/** Its distribution reads a `mean` and a `density` of the outer scope, as one in a script would. */
private class Outer {
    private val mean = 3.0

    private fun density(x: Double) = exp(-x / mean) / mean

    val waiting =
        object : ContinuousDistribution {
            override fun getSupport(): Support = Support.positive()

            override fun logDensity(x: Double) = ln(density(x))

            override fun cdf(x: Double) = 1 - exp(-x / mean)

            override fun quantile(p: Double) = -mean * ln(1 - p)
        }
}

class InputsTest :
    StringSpec({
        "named arguments reach the right parameters" {
            mean(pert(upper = 9.0, mode = 2.0, lower = 1.0)) shouldBe (3.0 plusOrMinus 1e-12)
            listOf(::logNormalWith, ::gumbelWith, ::gammaWith, ::weibullWith, ::betaWith).forEach {
                mean(it(0.4, 0.1)) shouldBe (0.4 plusOrMinus 1e-12)
                variance(it(0.4, 0.1)) shouldBe (0.01 plusOrMinus 1e-12)
            }
            mean(normalThrough(0.1 to -4, 0.9 to 10)) shouldBe (3.0 plusOrMinus 1e-12)
            logNormalThrough(0.9 to 9.0, 0.1 to 4.0).quantile(0.5) shouldBe (6.0 plusOrMinus 1e-12)
            density(discreteUniform(1..4).shiftedBy(2), 6) shouldBe (0.25 plusOrMinus 1e-12)
            mean(empirical(listOf(1, 3)).scaledBy(2.0).shiftedBy(1.0)) shouldBe 5.0
            variance(smoothedEmpirical(doubleArrayOf(4.0, 6.0), bandwidth = 0.5)) shouldBe (1.25 plusOrMinus 1e-12)
            mean(uniform(0.0, 1.0).mapped { it * it }) shouldBe (1.0 / 3 plusOrMinus 1e-10)
            val matrix = arrayOf(doubleArrayOf(1.0, 0.5), doubleArrayOf(0.5, 1.0))
            mean(studentTCopula(4.0, matrix, poisson(2.0), normal(1.0, 1.0))) shouldBe doubleArrayOf(2.0, 1.0)
        }

        "a user's own names keep their meaning" {
            OwnMean(2).mean shouldBe 2
            variance(OwnMean(2)) shouldBe (4.0 plusOrMinus 1e-8)
            mean(Outer().waiting) shouldBe (3.0 plusOrMinus 1e-8)
            density(Outer().waiting, 3.0) shouldBe (exp(-1.0) / 3 plusOrMinus 1e-12)
        }

        "correlate reaches the model, by a pair or by a matrix" {
            val estimate =
                model {
                    val a by uniform(0.0, 1.0)
                    val b by uniform(0.0, 1.0)
                    val u by uniform(0.0, 1.0).repeated(2)
                    correlate("a", "b", rank = 0.6)
                    correlate(listOf("u"), arrayOf(doubleArrayOf(1.0, -0.3), doubleArrayOf(-0.3, 1.0)), df = 4.0)
                    expectation("ranks") { 12 * (a * b + u[0] * u[1]) - 6 }
                }.estimate(seed = 1, until = evaluations(20_000))["ranks"]
            estimate.value shouldBe (0.3 plusOrMinus 5 * estimate.standardError)
        }
    })
