package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.math.PI
import kotlin.math.hypot

/** Each check against a closed form raises a false alarm once in 10,000. */
class DomainsTest :
    FunSpec({
        test("each way to write a domain has its volume") {
            val volumes =
                listOf(
                    simplex(3) to 1.0 / 6,
                    simplex(listOf(0, 0), listOf(2, 0), listOf(0, 1.5)) to 1.5,
                    ball(2) to PI,
                    ball(listOf(1, 2, 3), radius = 3) to 36 * PI,
                    ball(2).then { (x, y) -> 0.0..1 - hypot(x, y) } to PI / 3,
                    domain(0..1, { (x) -> 0.0..x }, { (x, y) -> y..x }) to 1.0 / 6,
                    domain(3) { earlier -> 0.0..1 - earlier.sum() } to 1.0 / 6,
                )
            for ((domain, volume) in volumes) {
                val estimate = integral(domain) { 1.0 }.using(crude(sobol())).estimate(1, evaluations(2048))
                val interval = estimate.interval(0.9999)
                (volume in interval.lower - 1e-12..interval.upper + 1e-12) shouldBe true
            }
        }

        test("a range must be of numbers") {
            shouldThrow<IllegalArgumentException> { domain("a".."b") }.message shouldContain "be a number"
        }

        test("a Brownian path is a model's variable") {
            val summary =
                model {
                    val w by brownianPath(listOf(1, 4), drift = 0.5, volatility = 2)
                    expectation("product") { w[0] * w[1] }
                }.estimate(seed = 1, until = evaluations(2000))
            summary["product"].interval(0.9999).contains(5.0) shouldBe true
            brownianPath(2, horizon = 4).draws(3, 1) shouldBe brownianPath(doubleArrayOf(2.0, 4.0)).draws(3, 1)
        }
    })
