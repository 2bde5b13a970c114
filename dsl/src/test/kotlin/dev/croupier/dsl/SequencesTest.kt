package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.ints.shouldBeLessThan
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import java.util.concurrent.atomic.AtomicInteger
import kotlin.math.pow
import kotlin.math.sqrt

private fun walk(onCall: () -> Unit = {}): ParticleFilter<Double> =
    particleFilter<Double>(
        "level",
        start = { x, random -> x[0] = random.nextGaussian() },
        transition = { x, _, random -> x[0] += random.nextGaussian() },
        logLikelihood = { y, x -> normalLogDensity(y, x[0], 1.0).also { onCall() } },
    )

private infix fun Estimate.agreesWith(truth: Double) = value shouldBe (truth plusOrMinus 5 * standardError)

// Comparisons are at five standard errors: all together, a false alarm in under 1e-4 of seeds.
class SequencesTest :
    FunSpec({
        test("a walk against the odds reaches 10") {
            paths(start = 1.0) { x, up -> x + 2 * up - 1 }
                .steps(target = bernoulli(0.3), proposal = bernoulli(0.7))
                .until { it.last == 0.0 || it.last == 10.0 }
                .probability { it.last == 10.0 }
                .estimates(seed = 1, until = evaluations(10_000))
                .last() agreesWith (7.0 / 3 - 1) / ((7.0 / 3).pow(10) - 1)
        }

        test("steps may depend on a path of vectors") {
            paths(doubleArrayOf(1.0, 1.0)) { balls, colour -> balls[colour.toInt()]++ }
                .steps(target = { bernoulli(it.last(1) / (it.length + 2)) }, proposal = { bernoulli(0.8) })
                .until { it.length == 4 }
                .probability { it.last(1) == 5.0 }
                .estimate(seed = 1, until = evaluations(10_000)) agreesWith 0.2
        }

        test("observations become estimates, and a second collection replays them") {
            val filtered = walk().resampling(threshold = 0.9).estimates(flowOf(null, Double.NaN, 2.0), 5000, seed = 1)
            val steps = filtered.toList()
            steps.map { it.isObserved } shouldBe listOf(false, false, true)
            steps.last()["level"] agreesWith 1.5
            steps.last().logLikelihood agreesWith normalLogDensity(2.0, 0.0, sqrt(4.0))
            filtered.toList() shouldBe steps
        }

        test("an endless series is read only as far as it is wanted") {
            var read = 0
            walk().estimates(generateSequence { 0.1 * read++ }.asFlow(), particles = 100, seed = 1).take(3).collect()
            read shouldBe 3
        }

        test("bad arguments throw before collection") {
            shouldThrow<IllegalArgumentException> { walk().estimates(flowOf(1.0), particles = 0, seed = 1) }
        }

        test("cancelling stops a slow step") {
            val calls = AtomicInteger()
            val begun = CompletableDeferred<Unit>()
            val slow =
                walk {
                    calls.incrementAndGet()
                    begun.complete(Unit)
                    Thread.sleep(1)
                }
            coroutineScope {
                val job = launch { slow.estimates(flowOf(1.0), particles = 20_000, seed = 1).collect() }
                begun.await()
                job.cancelAndJoin()
            }
            calls.get() shouldBeLessThan 20_000
        }
    })
