package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldHaveSize
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldEndWith
import io.kotest.matchers.string.shouldMatch
import io.kotest.matchers.string.shouldNotContain
import io.kotest.matchers.string.shouldStartWith
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.withTimeout
import java.io.ByteArrayOutputStream
import java.io.PrintStream

private class Screen {
    private val bytes = ByteArrayOutputStream()
    val out = PrintStream(bytes, true)
    val raw: String get() = bytes.toString().replace(System.lineSeparator(), "\n")

    /** As a terminal would show them, where a carriage return goes back to write over the line. */
    val lines: List<String>
        get() =
            raw.trimEnd('\n').split('\n').map {
                it.split('\r').reduce {
                    old,
                    new,
                    ->
                    new + old.drop(new.length)
                }.trim()
            }
}

class ProgressTest :
    FunSpec({
        val budget = evaluations(4096)
        val running = integral(0.0..1.0) { x -> x }.using(crude()).estimates(seed = 1, until = budget)

        test("piped, it passes the estimates on and prints plain lines") {
            val screen = Screen()
            running.withProgress(budget, screen.out).toList() shouldBe running.toList()
            screen.raw shouldNotContain "\r"
            screen.lines.first() shouldStartWith "warming up"
            screen.lines.last() shouldMatch Regex("""0\.\d{4} \+/- 0\.00\d\d \| 4\.1k evals \| \S+/s \| done in .*""")
        }

        test("live, it leaves one line, and the collector's own lines whole") {
            val screen = Screen()
            running.withProgress(budget, screen.out, live = true).collect { screen.out.println("mine") }
            screen.lines.dropLast(1) shouldBe running.toList().map { "mine" }
            screen.lines.last() shouldContain "done in"
        }

        test("the line is kept up during a warm-up, and ended by a failure") {
            val screen = Screen()
            val failing =
                flow<Estimate> {
                    withTimeout(60_000) { while (screen.raw.split("warming up").size < 4) delay(10) }
                    error("broken")
                }
            shouldThrow<IllegalStateException> { failing.withProgress(budget, screen.out, true).collect() }
            screen.lines.single() shouldStartWith "stopped while warming up"
        }

        test("a summary's line follows the quantity that the rule names, and can be cut short") {
            val screen = Screen()
            val both = uniform(0.0, 1.0).expectation("a") { it }.expectation("b") { 10 * it }.using(crude())
            both.estimates(seed = 1).withProgress(absoluteError(1e-9).on("b"), screen.out).take(2).collect()
            screen.lines.last() shouldMatch Regex("b: .* UNRELIABLE .* stopped after .*")
        }

        test("rate and time left follow the clock, and plain lines thin out") {
            val screen = Screen()
            var seconds = 0L
            val at = running.toList().associateBy { it.evaluations }
            val line = ProgressLine(budget, screen.out, live = false) { seconds * 1_000_000_000 }
            for ((time, evaluations) in listOf(100L to 512L, 116L to 1024L)) {
                seconds = time
                line.hide(listOf(at.getValue(evaluations)))
                line.show()
            }
            seconds = 160
            line.tick()
            screen.lines.last() shouldEndWith "| 1.0k evals | 32/s | ~52 s left"
            repeat(600) {
                seconds++
                line.tick()
            }
            screen.lines shouldHaveSize 12
        }
    })
