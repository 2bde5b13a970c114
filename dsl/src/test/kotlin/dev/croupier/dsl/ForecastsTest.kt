package dev.croupier.dsl

import dev.croupier.dsl.plot.Mark
import dev.croupier.dsl.plot.cumulativeFigure
import dev.croupier.dsl.plot.tornadoFigure
import dev.croupier.dsl.plot.weightedDrawFigure
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.doubles.shouldBeLessThan
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.flow.last
import kotlin.math.abs

class ForecastsTest :
    FunSpec({
        val sum =
            model {
                val a by normal(0.0, 1.0)
                val b by normal(0.0, 2.0)
                expectation("y") { a + b }
            }

        test("operators on estimates do the arithmetic that they say") {
            val run =
                simulation("u", "v") { random, out ->
                    out[0] = 1 + random.nextDouble()
                    out[1] = 2 * out[0]
                }.estimate(seed = 1, until = evaluations(1000))
            val (u, v) = run.estimates
            (1 - 3 / u + -v * 2 - 0.5).value shouldBe (0.5 - 3 / u.value - 2 * v.value plusOrMinus 1e-12)
            (2 * u - v).value shouldBe 0.0
            listOf(u, v).combine { it[1] / it[0] }.value shouldBe (v / u).value
        }

        test("indices come as a flow, and the tornado has the largest on top") {
            val until = absoluteError(0.05)
            val shares = sum.sensitivity("y").estimates(seed = 1, until = until).last()
            shares shouldBe sum.sensitivity("y").estimate(seed = 1, until = until)
            tornadoFigure(shares, "").panels[0].layers[0].x[1] shouldBe shares.total("b").value
            val both = sum.sensitivity("y", "both" to listOf("a", "b"))
            both.estimate(seed = 1, until = evaluations(900)).total("both").value shouldBe 1.0
            shouldThrow<IllegalArgumentException> { sum.sensitivity("y", "g" to listOf("a"), "g" to listOf("b")) }
        }

        test("plots of draws that aim at a rare event allow for their weights") {
            val run =
                model {
                    val x by normal(0.0, 1.0)
                    tailProbability("far", above = 5.0) { x }
                }.estimate(seed = 1, until = evaluations(20_000))
            val curve = cumulativeFigure(run, listOf("x"), "").panels[0].layers.first { it.mark == Mark.LINE }
            val gap = curve.x.indices.maxOf { abs(curve.y[it] - normal(0.0, 1.0).cdf(curve.x[it])) }
            // Kolmogorov's limit at a false-alarm rate of 1e-4.
            gap shouldBeLessThan 2.23 / Math.sqrt(run.effectiveSampleSize)
            val bars = weightedDrawFigure(run.draws, "x", "").panels[0].layers[0]
            abs(bars.x[bars.y.indexOf(bars.y.max())]) shouldBeLessThan 1.0
        }
    })
