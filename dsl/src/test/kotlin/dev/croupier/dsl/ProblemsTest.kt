package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.doubles.shouldBeLessThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.math.E
import kotlin.math.PI
import kotlin.math.exp
import kotlin.math.ln
import kotlin.math.sqrt

private val budget = evaluations(10_000)

/** Reliable, with the truth in its 99.99% interval: a false alarm once in 10,000. */
internal infix fun Estimate.shouldHold(truth: Double) =
    withClue("$this against $truth") { (isReliable && truth in interval(level = 0.9999)) shouldBe true }

private infix fun Estimator<Estimate>.shouldFind(truth: Double) = estimate(seed = 1, until = budget) shouldHold truth

class ProblemsTest :
    FunSpec({
        test("every way to state a problem") {
            integral { x -> exp(-x * x) } shouldFind sqrt(PI)
            integral(box(positive, 0.0..2.0)) { p -> exp(-p[0]) * p[1] } shouldFind 2.0
            logDensity(positive) { x -> ln(x) - x }.expectation { x -> x } shouldFind 2.0
            unnormalised(cube(2, 0.0..1.0)) { p -> p[0] }.probability { p -> p[0] < 0.5 } shouldFind 0.25
            logDensity(dimension = 2) { p -> -p.sumOf { it * it } }.logNormalisingConstant() shouldFind ln(PI)
            poisson(2.0).probability { k -> k == 0.0 } shouldFind exp(-2.0)
            normal(0.0, 1.0).repeated(3).expectation { p -> p.sumOf { it * it } } shouldFind 3.0
            trial { random -> random.nextBoolean() } shouldFind 0.5
        }

        test("every way to name a method") {
            val growth = uniform(0.0, 1.0).expectation { x -> exp(x) }
            listOf(
                automatic(),
                crude(points = stratified(10)),
                crude(antithetic()),
                hitOrMiss(1.0..E),
                importance(uniform(-1.0, 2.0), points = sobol(), selfNormalised = true),
                vegas(),
                adaptiveMixture(),
            ).forEach { growth.using(it) shouldFind E - 1 }
            growth.withControl(mean = 0.5) { x -> x }.using(crude()) shouldFind E - 1
        }

        test("several quantities chain") {
            val summary =
                exponential(1.0)
                    .expectation("mean") { x -> x }
                    .expectation("square") { x -> x * x }
                    .probability("long") { x -> x > 1 }
                    .estimate(seed = 1, until = budget)
            summary["square"] shouldHold 2.0
            summary["long"] shouldHold exp(-1.0)
        }

        test("a model's variables read as numbers and arrays, with scratch space of each worker's own") {
            val summary =
                model {
                    val rate by gamma(2.0, 1.0)
                    val next by given { poisson(rate) }
                    val waits by given { exponential(rate).repeated(2) }
                    val scratch = DoubleArray(1)
                    observe(intArrayOf(3, 5)) { poisson(rate) }
                    observe(4) { poisson(rate) }
                    expectation("events in two waits") { (rate * waits.sum()).also { scratch[0] = it } }
                    expectation("the same") { scratch[0] }
                    probability("none next") { next == 0.0 }
                }.estimate(seed = 1, until = evaluations(30_000), threads = 3)
            summary["rate"] shouldHold 3.5
            summary["next"] shouldHold 3.5
            summary["waits[1]"] shouldHold 4.0 / 13
            summary["events in two waits"] shouldHold 2.0
            summary["the same"].value shouldBe summary["events in two waits"].value
            summary["none next"] shouldHold Math.pow(0.8, 14.0)
        }

        test("reading a variable while declaring shows the right spelling") {
            val error =
                shouldThrow<IllegalStateException> {
                    model {
                        val mu by flat()
                        val theta by normal(mu, 1.0)
                        expectation("theta squared") { theta * theta }
                    }
                }
            error.message shouldContain "val theta by given { normal(mu"
        }

        test("methods are compared by name") {
            val square = integral(0.0..1.0) { x -> x * x }
            val comparison =
                square.compare(
                    "crude" to crude(),
                    "Sobol" to crude(sobol()),
                    runs = 20,
                    seed = 1,
                    until = budget,
                )
            comparison["Sobol"].variance shouldBeLessThan comparison["crude"].variance / 100
            shouldThrow<IllegalArgumentException> {
                square.compare("a" to crude(), "a" to crude(), runs = 2, seed = 1, until = budget)
            }
        }
    })
