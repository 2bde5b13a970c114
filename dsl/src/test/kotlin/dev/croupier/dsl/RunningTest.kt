package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.withTimeoutOrNull
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CountDownLatch
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicLong
import kotlin.concurrent.thread
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds

class RunningTest :
    FunSpec({
        val square = integral(0.0..1.0) { x -> x * x }

        test("seed and rule have defaults, and the result's seed repeats the run") {
            val third = square.estimate()
            square.estimate(seed = third.seed) shouldBe third
            square.await(seed = third.seed) shouldBe third
            square.estimates(third.seed, relativeError(0.001) or evaluations(1e6)).last() shouldBe third
            square.estimate(until = evaluations(1e3)).seed shouldNotBe third.seed
            square.await(until = evaluations(1e3), workers = Workers.threads(1)).evaluations shouldBe 1000
        }

        test("a timeout or a cancellation stops what is awaited") {
            withTimeoutOrNull(50.milliseconds) { square.await(until = evaluations(1e15)) } shouldBe null
            val calls = AtomicLong()
            val busy = CompletableDeferred<Unit>()
            val endless = simulation { it.nextDouble().also { if (calls.incrementAndGet() > 99) busy.complete(Unit) } }
            val job = launch { endless.await(until = Stop.never()) }
            busy.await()
            job.cancelAndJoin()
            val made = calls.get()
            delay(30)
            calls.get() shouldBe made
        }

        test("more busy flows than Dispatchers.IO has threads leave it free, and may nest") {
            val flows = 70
            val allBusy = CountDownLatch(flows)
            val inner = simulation { it.nextDouble() }.using(crude())
            val outer =
                simulation {
                    allBusy.countDown()
                    check(allBusy.await(60, TimeUnit.SECONDS))
                    runBlocking { withContext(Dispatchers.IO) { inner.estimates(1, evaluations(9), 1).last().value } }
                }.using(crude())
            val all = List(flows) { async { outer.estimates(1, evaluations(1), threads = 1).last().value } }
            withTimeout(90.seconds) { all.awaitAll() }.toSet() shouldBe setOf(inner.estimate(1, evaluations(9)).value)
        }

        test("a flow works in the context of its collector") {
            val tenant = InheritableThreadLocal<String>()
            val seen = ConcurrentHashMap.newKeySet<String>()
            val flow = simulation { it.nextDouble().also { seen += "${tenant.get()}" } }.estimates(1, evaluations(999))
            for (name in listOf("first", "second")) {
                seen.clear()
                thread {
                    tenant.set(name)
                    runBlocking { flow.last() }
                }.join()
                seen shouldBe setOf(name)
            }
        }

        test("Kotlin's random helpers draw from a stream") {
            val random = RandomStream.of(1)
            val twin = RandomStream.of(1)
            (1..6).random(random) shouldBe twin.nextInt(1, 7)
            random.nextInt(1..6) shouldBe twin.nextInt(1, 7)
            (1L..6L).random(random) shouldBe twin.nextLong(1, 7)
            listOf(0, 1, 2).random(random) shouldBe twin.nextInt(3)
            (1..9).shuffled(random) shouldBe IntArray(9) { it + 1 }.apply { shuffle(twin) }.toList()
            shouldThrow<NoSuchElementException> { emptyList<Int>().random(random) }
            // One order of three cards in six is sorted. Five standard errors: false alarms are 6e-7.
            val sorted = trial { (1..3).shuffled(it) == listOf(1, 2, 3) }.estimate(1, evaluations(1e4))
            sorted.value shouldBe (1.0 / 6 plusOrMinus 5 * 0.00373)
        }
    })
