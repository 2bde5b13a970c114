package dev.croupier.examples

import dev.croupier.Box
import dev.croupier.Targets
import dev.croupier.dsl.*
import dev.croupier.function.PointFunction
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.shouldBe

private fun <T : Any> nullable(value: T): T? = value

/** With the nullable parameters that an IDE writes for a Java interface that has no annotations. */
private class Half : ContinuousDistribution by uniform(0, 1), PointFunction {
    override fun draw(random: RandomStream?) = 0.5

    override fun apply(point: DoubleArray?) = 0.5
}

/** Kotlin code that compiled against the release. A nullness annotation too many would stop this file compiling. */
class NullnessTest :
    StringSpec({
        "released methods take nullable values, and are overridden with nullable types" {
            Half().draw(null) shouldBe 0.5
            normal(0, 1).draw(nullable(RandomStream.of(1))) shouldBe normal(0, 1).draws(1, 1)[0]
            val stop = evaluations(100).or(nullable(Stop.never()))
            val target = Targets.unnormalised(nullable(Box.cube(1, nullable(Support.of(0.0, 1.0)))), nullable(Half()))
            val summary = target.summary().using(nullable(crude())).estimate(1, nullable(stop))
            summary[nullable("x[0]")].evaluations shouldBe 100
            summary.draws[nullable("x[0]")].size shouldBe 100
        }

        "released results that may be null need no check" {
            val estimate = integral(0..1) { it }.using(crude()).estimate(1, evaluations(10))
            shouldThrow<NullPointerException> { estimate.learnedProposal.dimension }
        }
    })
