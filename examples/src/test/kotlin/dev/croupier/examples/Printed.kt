package dev.croupier.examples

import io.kotest.assertions.withClue
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.doubles.shouldBeLessThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldNotContain
import java.math.BigDecimal
import kotlin.math.*

private val NUMBER = Regex("""-?\d+(\.\d+)?(e[-+]?\d+)?""")

/** What an example printed, read as a user would: by the label that starts each line. */
internal class Printed(val text: String) {
    private fun after(label: String): String {
        val start = Regex("(?m)^${Regex.escape(label)}(:|  )").find(text)
        return text.substring(checkNotNull(start) { "no line starts with \"$label\" in\n$text" }.range.last + 1)
    }

    fun numbers(label: String): List<Double> =
        NUMBER.findAll(after(label).substringBefore('\n')).map { it.value.toDouble() }.toList()

    /** An estimate with its own standard error, which must be small enough to mean something. */
    fun estimate(label: String, truth: Double) {
        val (value, error) = numbers(label)
        withClue(label) {
            text shouldNotContain "UNRELIABLE"
            error shouldBeLessThan 0.03 * abs(truth)
            value shouldBe (truth plusOrMinus 5 * error)
        }
        claims(label, truth)
    }

    /** A bare figure, whose standard error is [error] in theory. */
    fun figure(label: String, truth: Double, error: Double) {
        withClue(label) { numbers(label).first() shouldBe (truth plusOrMinus 5 * error) }
        claims(label, truth)
    }

    /** The share of [n] trials. */
    fun share(label: String, truth: Double, n: Double) = figure(label, truth, sqrt(truth * (1 - truth) / n))

    /** The acceptance rate over [draws] accepted draws. */
    fun acceptance(label: String, truth: Double, draws: Int) = share(label, truth, draws / truth)

    /** The right answer that is printed next is right, to its last digit. */
    fun claims(label: String, truth: Double) {
        val rest = after(label).split(Regex("\\b(exact|reference) "), 2)[1]
        val claim = BigDecimal(checkNotNull(NUMBER.find(rest.substringAfter("$label "))).value)
        val digit = min(claim.ulp().toDouble(), 0.01)
        withClue("the answer given for $label") { claim.toDouble() shouldBe (truth plusOrMinus digit) }
    }
}
