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

@Suppress("MayBeConst")
private val variance = 4.0

/** Its bare `variance` is that of the file, and its `cdf(Int)` that of its companion. */
private class Reader : ContinuousDistribution by uniform(0, 1) {
    fun read() = variance + cdf(1)

    companion object {
        fun cdf(k: Int) = 10.0 * k
    }
}

class InputsTest :
    StringSpec({
        "named arguments reach the right parameters" {
            pert(upper = 9.0, mode = 2.0, lower = 1.0).mean shouldBe (3.0 plusOrMinus 1e-12)
            listOf(::logNormalWith, ::gumbelWith, ::gammaWith, ::weibullWith, ::betaWith).forEach {
                it(0.4, 0.1).mean shouldBe (0.4 plusOrMinus 1e-12)
                it(0.4, 0.1).variance shouldBe (0.01 plusOrMinus 1e-12)
            }
            normalThrough(0.1 to -4, 0.9 to 10).mean shouldBe (3.0 plusOrMinus 1e-12)
            logNormalThrough(0.9 to 9.0, 0.1 to 4.0).quantile(0.5) shouldBe (6.0 plusOrMinus 1e-12)
            discreteUniform(1..4).shiftedBy(2).density(6) shouldBe (0.25 plusOrMinus 1e-12)
            empirical(listOf(1, 3)).scaledBy(2.0).shiftedBy(1.0).mean shouldBe 5.0
            smoothedEmpirical(doubleArrayOf(4.0, 6.0), bandwidth = 0.5).variance shouldBe (1.25 plusOrMinus 1e-12)
            uniform(0.0, 1.0).mapped { it * it }.mean shouldBe (1.0 / 3 plusOrMinus 1e-10)
            val matrix = arrayOf(doubleArrayOf(1.0, 0.5), doubleArrayOf(0.5, 1.0))
            studentTCopula(4.0, matrix, poisson(2.0), normal(1.0, 1.0)).mean shouldBe doubleArrayOf(2.0, 1.0)
        }

        "a user's own names keep their meaning" {
            OwnMean(2).mean shouldBe 2
            Reader().read() shouldBe 14.0
            OwnMean(2).variance shouldBe (4.0 plusOrMinus 1e-8)
            Outer().waiting.mean shouldBe (3.0 plusOrMinus 1e-8)
            Outer().waiting.density(3) shouldBe (exp(-1.0) / 3 plusOrMinus 1e-12)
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
