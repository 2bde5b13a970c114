package dev.croupier.dsl

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.longs.shouldBeGreaterThan
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.yield
import java.io.ByteArrayOutputStream
import java.io.ObjectOutputStream
import java.util.concurrent.atomic.AtomicInteger
import kotlin.math.exp

private fun bump(p: DoubleArray) = exp(-p[0] * p[1])

class SolversTest :
    FunSpec({
        val square = cube(2, 0.0..1.0)

        test("every form gives the plain function's bits, and can travel") {
            val plain = integral(square) { p -> bump(p) }.estimate(seed = 1, until = evaluations(600))
            val forms =
                listOf(
                    solver { p -> bump(p) },
                    batchSolver(size = 64) { points -> DoubleArray(points.size) { bump(points[it]) } },
                    suspendingSolver(concurrency = 4) { p -> bump(p).also { yield() } },
                )
            for (form in forms) {
                integral(square, form).estimate(seed = 1, until = evaluations(600)) shouldBe plain
                ObjectOutputStream(ByteArrayOutputStream()).use { it.writeObject(form) }
            }
        }

        test("a model reads a solver's outputs, whatever its form") {
            val forms =
                listOf(
                    solver(outputs = 2) { (x), out -> out.fill(x) },
                    batchSolver(size = 64, outputs = 2) { points -> Array(points.size) { points[it] + points[it] } },
                    suspendingSolver(concurrency = 4, outputs = 2) { p -> p + p },
                )
            for (form in forms) {
                val summary =
                    model {
                        val x by normal(0.0, 1.0)
                        val both by solvedArray(form) { doubleArrayOf(x) }
                        expectation("gap") { both[0] + both[1] - 2 * x }
                    }.estimate(seed = 1, until = evaluations(100))
                summary["gap"].value shouldBe 0.0
            }
        }

        test("concurrency is bounded, and cancelling the run cancels the calls") {
            val started = AtomicInteger()
            val full = CompletableDeferred<Unit>()
            val cancelled = Channel<Unit>(Channel.UNLIMITED)
            val endless =
                suspendingSolver(concurrency = 3) {
                    try {
                        if (started.incrementAndGet() == 3) full.complete(Unit)
                        awaitCancellation()
                    } finally {
                        cancelled.trySend(Unit)
                    }
                }
            val run = launch { integral(square, endless).await(seed = 1, until = evaluations(1000), threads = 4) }
            full.await()
            run.cancelAndJoin()
            repeat(3) { cancelled.receive() }
            started.get() shouldBe 3
        }

        test("a call's own timeout is a failure of that point, which the policy counts") {
            val margin = suspendingSolver(concurrency = 8) { (x) -> withTimeout(if (x > 0.75) 0 else 60_000L) { 1.0 } }
            val summary =
                model {
                    val x by uniform(0.0, 1.0)
                    val left by solved(margin.countingAsFailure()) { doubleArrayOf(x) }
                    tailProbability("failure", below = 0.0) { left }
                    probability("late") { x > 0.75 }
                }.using(crude()).estimate(seed = 1, until = evaluations(200))
            summary["failure"].value shouldBe summary["late"].value
            summary.solverFailures.counted shouldBeGreaterThan 0
        }
    })
