package dev.croupier.examples

import dev.croupier.dsl.*
import dev.croupier.examples.gallery.Outcome
import dev.croupier.examples.gallery.catalogue
import dev.croupier.examples.gallery.checkout
import dev.croupier.examples.gallery.nearMatches
import dev.croupier.examples.gallery.pageOf
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeEmpty
import io.kotest.matchers.collections.shouldContainExactlyInAnyOrder
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldNotContain
import java.io.ByteArrayOutputStream
import java.io.PrintStream

private fun printedBy(vararg args: String): String {
    val bytes = ByteArrayOutputStream()
    val console = System.out
    System.setOut(PrintStream(bytes, true))
    try {
        main(arrayOf(*args))
    } finally {
        System.setOut(console)
    }
    return bytes.toString()
}

class GalleryTest :
    FunSpec({
        test("a quantity's name stays text on the page") {
            val summary = normal(0.0, 1.0).expectation("<b>&\"") { it }.using(crude()).estimate(1, evaluations(10))
            val page = pageOf(listOf(Outcome(catalogue.first(), "$summary\nexact <b>&\"", 0.0, failed = false)))
            page shouldNotContain "<b>"
            shown(page, "output") shouldBe "$summary\nexact <b>&\""
        }

        test("a failure is shown as one, with no picture") {
            val page = pageOf(listOf(Outcome(catalogue.first(), "trace", 0.0, failed = true)))
            page shouldContain "FAILED"
            page shouldNotContain "<img"
        }

        test("every example in the sources is in the catalogue and in the list") {
            val sources = checkout.resolve("examples/src/main")
            val files = sources.walk().filter { it.parentFile.name in listOf("textbook", "applied", "scripts") }
            files.map { it.relativeTo(sources).invariantSeparatorsPath }.toList() shouldContainExactlyInAnyOrder
                catalogue.map { it.path }
            val list = printedBy("list")
            catalogue.forEach { list shouldContain Regex("${it.name} +${Regex.escape(it.title)}") }
        }

        test("a wrong name gets the near ones") {
            val names = catalogue.map { it.name }
            nearMatches("asain", names) shouldBe listOf("asian-option")
            nearMatches("EightSchools", names) shouldBe listOf("eight-schools")
            nearMatches("reject", names) shouldBe listOf("rejection", "rejection-in-dimensions")
            nearMatches("zebra", names).shouldBeEmpty()
        }

        test("with no argument, an estimate converges") {
            val text = printedBy()
            val widths = Regex("""\+/- (\S+)""").findAll(text).map { it.groupValues[1].toDouble() }.toList()
            (widths.size >= 10 && widths.first() > 0.05 && widths.last() <= 0.001) shouldBe true
            text shouldContain "tolerance met"
        }
    })
