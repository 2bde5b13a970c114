package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.math.exp
import kotlin.math.ln
import kotlin.math.pow
import kotlin.math.sqrt

class SamplersTest :
    StringSpec({
        val skewed = unnormalised(0.0..1.0) { x -> x * (1 - x).pow(5) }
        val flat = uniform(0.0, 1.0)

        "every way in gives the right mean" {
            // No standard deviation is above 1, so this is five standard errors or more: under 1e-5 of seeds fail.
            mapOf(
                fromQuantile { u -> sqrt(u) } to 2.0 / 3,
                fromCdf(0.0..1.0) { x -> x * x } to 2.0 / 3,
                fromCdf(uError = 1e-6) { x -> 1 / (1 + exp(-2 * x)) } to 0.0,
                skewed.inverted() to 0.25,
                skewed.byRejection(flat, bound = 0.067) to 0.25,
                skewed.byRejection(flat) to 0.25,
                skewed.underRectangle(0.07) to 0.25,
                skewed.byAdaptiveRejection() to 0.25,
                posteriorByRejection(flat) { p -> 7 * ln(p) + 3 * ln(1 - p) } to 2.0 / 3,
                boxMuller() to 0.0,
                polarMethod() to 0.0,
                uniformFromCoinFlips() to 0.5,
            ).forEach { (sampler, mean) -> sampler.draws(250_000, seed = 1).average() shouldBe (mean plusOrMinus 0.01) }
        }

        "named arguments reach the right parameters" {
            val far = 7.654321e7
            val humps = unnormalised { x -> exp(-x * x) + exp(-(x - far).pow(2)) }
            humps.inverted(hints = listOf(far)).cdf(100.0) shouldBe (0.5 plusOrMinus 1e-9)
            skewed.inverted(uError = 1e-6).uError shouldBe 1e-6
            skewed.byRejection(flat, logBound = -2.0).logBound shouldBe -2.0
            posteriorByRejection(flat, maxLogLikelihood = 1.0) { p -> p }.logBound shouldBe 1.0
            val square = flat.repeated(2)
            val plane = unnormalised(cube(2, 0.0..1.0)) { x -> x[0] + x[1] }
            plane.byRejection(square, bound = 3.0).bound shouldBe (3.0 plusOrMinus 1e-12)
            posteriorByRejection(square) { x -> x[0] + x[1] }.logBound shouldBe (2.0 plusOrMinus 0.002)
            shouldThrow<IllegalArgumentException> { rejection(flat, bound = 1.0, logBound = 0.0) }
                .message shouldContain "only one"
        }

        "rejection is a method, with or without a proposal and a bound" {
            listOf(rejection(), rejection(bound = 0.067), rejection(flat), rejection(flat, logBound = -2.0)).forEach {
                val mean = skewed.expectation { x -> x }.using(it).estimate(seed = 1, until = evaluations(50_000))
                // Five standard errors, four times: under 3e-6 of seeds fail.
                mean.value shouldBe (0.25 plusOrMinus 5 * mean.standardError)
                mean.method shouldContain "rejection"
            }
        }
    })
