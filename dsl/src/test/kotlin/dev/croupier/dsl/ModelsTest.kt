package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.doubles.shouldBeGreaterThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain

class ModelsTest :
    FunSpec({
        val until = evaluations(10_000)

        test("derived numbers and arrays, with randomness of any length") {
            val summary =
                model {
                    val claims by poisson(3.0)
                    val size = gamma(shape = 2.0, scale = 5.0)
                    val loss by derived { (1..claims.toInt()).sumOf { size.draw(random) } }
                    val both by derived { doubleArrayOf(claims, loss) }
                    val twice by derived(2) { i -> 2 * both[i] }
                    expectation("noisy") { twice[0] + random.nextGaussian() }
                }.estimate(seed = 1, until = until)
            summary["loss"] shouldHold 30.0
            summary["twice[1]"] shouldHold 60.0
            summary["noisy"] shouldHold 6.0
        }

        test("a prior may not use random") {
            shouldThrow<IllegalStateException> {
                model {
                    val x by given { normal(random.nextDouble(), 1.0) }
                    expectation("y") { x }
                }
            }.message shouldContain "a prior must not depend on random"
        }

        test("a chain, vectors as data, and two models compared") {
            val ends = arrayOf(doubleArrayOf(1.0, 2.0), doubleArrayOf(0.0, 1.0), doubleArrayOf(2.0, 3.0))

            fun fit(sd: Double) =
                model {
                    val walk by chain(2, first = { normal(0.0, 1.0) }) { _, previous -> normal(previous, 1.0) }
                    observe(ends) { independent(normal(walk[0], sd), normal(walk[1], sd)) }
                }.estimate(seed = 1, until = until)
            // The posterior's precision is [[5, -1], [-1, 4]], and the data's sums are 3 and 6.
            fit(1.0)["walk[1]"] shouldHold 33.0 / 19
            val better: LeaveOneOut = fit(1.0).leaveOneOut()
            better.paretoK.size shouldBe 3
            (better - fit(10.0).leaveOneOut()).value shouldBeGreaterThan 5.0
        }
    })
