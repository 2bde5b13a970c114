@file:OptIn(ExperimentalKotest::class)

package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.common.ExperimentalKotest
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeStrictlyIncreasing
import io.kotest.matchers.longs.shouldBeLessThanOrEqual
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.property.Arb
import io.kotest.property.PropTestConfig
import io.kotest.property.arbitrary.int
import io.kotest.property.arbitrary.long
import io.kotest.property.checkAll
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import java.util.concurrent.atomic.AtomicLong
import kotlin.math.exp
import kotlin.time.Duration.Companion.milliseconds

class FlowTest :
    FunSpec({
        val moment = unnormalised { x -> exp(-x * x / 2) }.expectation { x -> x * x }.using(importance(studentT(5.0)))

        test("a flow replays, and ends with what the blocking call returns") {
            val seeded = PropTestConfig(seed = 1, iterations = 20)
            checkAll(seeded, Arb.long(), Arb.int(1..20_000), Arb.int(1..5)) { seed, budget, threads ->
                val until = relativeError(0.05) or evaluations(budget)
                val flow = moment.estimates(seed = seed, until = until, threads = threads)
                val seen = flow.toList()
                seen.map { it.evaluations }.shouldBeStrictlyIncreasing()
                flow.toList() shouldBe seen
                seen.last() shouldBe moment.estimate(seed = seed, until = until, threads = 1)
            }
        }

        test("a slow collector changes nothing") {
            val flow = moment.estimates(seed = 1, until = evaluations(300))
            flow.onEach { delay(2) }.toList() shouldBe flow.toList()
        }

        test("a flow without a rule is endless, and works only when asked") {
            val calls = AtomicLong()
            val flow = simulation { calls.incrementAndGet().toDouble() }.estimates(seed = 1)
            calls.get() shouldBe 0
            val last = flow.take(30).last()
            last.stopReason shouldBe StopReason.RUNNING
            calls.get() shouldBe last.evaluations
        }

        // The function is quick until the batches are long, and then takes 50 ms: finishing one would take a minute.
        for (threads in listOf(1, 2)) {
            for ((name, slowFrom) in listOf("a warm-up" to 100, "a long run" to 200_000)) {
                test("cancelling $name on $threads threads stops after the calls in hand") {
                    val calls = AtomicLong()
                    val slow = CompletableDeferred<Unit>()
                    val mean =
                        normal(0.0, 1.0).expectation { x ->
                            if (calls.incrementAndGet() > slowFrom) slow.complete(Unit).also { Thread.sleep(50) }
                            x
                        }
                    val job = launch { mean.estimates(seed = 1, threads = threads).collect() }
                    slow.await()
                    job.cancelAndJoin()
                    val made = calls.get()
                    made shouldBeLessThanOrEqual slowFrom + 40L
                    delay(120)
                    calls.get() shouldBe made
                }
            }
        }

        test("a bad argument is refused before collection, and a fault reaches the collector") {
            shouldThrow<IllegalArgumentException> { moment.estimates(seed = 1, threads = 0) }
            shouldThrow<IllegalArgumentException> { moment.estimates(seed = 1, until = relativeError(0.1).on("y")) }
            val faulty = integral(0.0..1.0) { x -> if (x < 1e-3) Double.NaN else x }.using(crude())
            val error = shouldThrow<EvaluationException> { faulty.estimates(seed = 1).collect() }
            error.message shouldContain "must be finite, but was NaN at ${error.point[0]}"
        }

        test("a time limit ends a flow") {
            moment.estimates(seed = 1, until = timeLimit(30.milliseconds)).last().stopReason shouldBe
                StopReason.TIME_LIMIT
        }
    })
