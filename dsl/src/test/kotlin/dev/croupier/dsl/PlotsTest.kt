package dev.croupier.dsl

import dev.croupier.dsl.plot.LinearAxis
import dev.croupier.dsl.plot.LogAxis
import dev.croupier.dsl.plot.Mark
import dev.croupier.dsl.plot.pairFigure
import dev.croupier.dsl.plot.runningFigure
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.collections.shouldContain
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.ints.shouldBeGreaterThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldNotContain
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.toList
import java.awt.image.BufferedImage
import java.io.File
import java.util.Locale
import javax.imageio.ImageIO
import javax.xml.parsers.DocumentBuilderFactory

private fun textsOf(svg: String): List<String> {
    val texts = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(File(svg)).getElementsByTagName("text")
    return List(texts.length) { texts.item(it).textContent }
}

private fun colouredPixels(png: String): Int {
    val image = ImageIO.read(File(png))
    // Below the legend, only data are not grey.
    val pixels = image.getRGB(0, 240, image.width, image.height - 240, null, 0, image.width)
    return pixels.count { Math.abs((it and 255) - (it shr 16 and 255)) > 40 }
}

class PlotsTest :
    FunSpec({
        val folder = tempdir()
        val png = "$folder/plot.png"
        val svg = "$folder/plot.SVG"
        val area = integral(0.0..1.0) { x -> x * x }.using(crude())

        test("a quantity's name stays text in an SVG, in any locale") {
            val name = "<b>&\""
            val quantities = normal(0.0, 1.0).expectation(name) { it }.expectation("a\u0000b") { -it }
            val summaries = quantities.using(crude()).estimates(1, evaluations(2000)).toList()
            val usual = Locale.getDefault()
            Locale.setDefault(Locale.GERMANY)
            try {
                summaries.last().plotMarginals(svg)
                textsOf(svg) shouldContain name
                textsOf(svg) shouldContain "a b"
                summaries.map { it[name] }.plotRunning(svg)
                textsOf(svg) shouldContain "Running estimate: $name"
                val german = File(svg).readText()
                Locale.setDefault(Locale.UK)
                summaries.map { it[name] }.plotRunning(svg)
                (File(svg).readText() == german) shouldBe true
            } finally {
                Locale.setDefault(usual)
            }
        }

        test("a plot in memory is the one that a file gets") {
            val draws = normal(0, 1).draws(500, 1)
            val title = "</text><script>é𝜇 ]]>"
            val plot = draws.drawsPlot(normal(0, 1), title)
            draws.plotDraws(svg, normal(0, 1), title)
            (plot.toSvg() == File(svg).readText()) shouldBe true
            textsOf(svg) shouldContain title
            plot.toSvg() shouldNotContain "<script"
            plot.save(png)

            fun BufferedImage.pixels() = getRGB(0, 0, width, height, null, 0, width)
            plot.toImage().pixels().contentEquals(ImageIO.read(File(png)).pixels()) shouldBe true
            plot.toImage(scale = 1).width shouldBe 800
        }

        test("two plots can share a page, for neither refers to the other's ids") {
            val (first, second) =
                listOf(listOf(1, 2), listOf(1, 2000)).map { draws ->
                    Regex("url\\(#(.*?)\\)").findAll(draws.drawsPlot().toSvg()).map { it.groupValues[1] }.toSet()
                }
            first.size shouldBeGreaterThan 0
            (first intersect second) shouldBe emptySet()
        }

        test("the band is each checkpoint's 95% interval") {
            val running = area.estimates(1, evaluations(5000)).toList()
            val band = runningFigure(running, Double.NaN, null).panels.single().layers.single { it.mark == Mark.AREA }
            band.y.filterIndexed { i, _ -> band.x[i] == 5000.0 } shouldBe
                running.last().interval().let { listOf(it.lower, it.upper) }
        }

        test("ticks are labelled with their values, however small, large or close") {
            fun label(range: ClosedRange<Double>, value: Double) = LinearAxis("", range).run { label(position(value)) }
            label(-1.0..1.0, -0.5) shouldBe "−0.5"
            label(1e-30..3e-30, 1.5e-30) shouldBe "1.5e−30"
            label(0.0..4e200, 2e200) shouldBe "2e200"
            label(1e6..1e6 + 1e-3, 1e6 + 5e-4) shouldBe "1,000,000.0005"
            LogAxis("", 1e-20..1.0).run { label(position(1e-12)) } shouldBe "10⁻¹²"
        }

        test("awkward data are still drawn") {
            val constant = integral(0.0..1.0) { 2.0 }.using(crude())
            val plots =
                listOf(
                    { doubleArrayOf(0.0).plotDraws(png) },
                    { normal(1e9, 1e-3).draws(500, 1).plotDraws(png, normal(1e9, 1e-3)) },
                    { gamma(0.1, 1e-40).draws(500, 1).plotDraws(png, gamma(0.1, 1e-40)) },
                    { poisson(1e12).draws(500, 1).plotDraws(png, poisson(1e12)) },
                    { listOf(constant.estimate(1, evaluations(1))).plotRunning(png) },
                    { constant.compare("" to crude(), runs = 2, seed = 1, until = evaluations(9)).plotMethods(png) },
                    { area.plotErrors(png, "crude" to crude(), seed = 1, budgets = listOf(100), runs = 3) },
                )
            for (plot in plots) {
                File(png).delete()
                plot()
                colouredPixels(png) shouldBeGreaterThan 20
            }
        }

        test("a pairs plot shows the weighted draws, row against column") {
            val summary =
                model {
                    val x by normal(0.0, 1.0)
                    val y by derived { 2 * x }
                    val k by derived { if (y > 3) 1.0 else 0.0 }
                    observe(3.0) { normal(x + 0 * k, 1.0) }
                }.using(crude()).estimate(1, evaluations(20_000))
            val panels = pairFigure(summary, emptyList(), "").panels
            panels.map { it.x.title } shouldBe listOf("x", "x", "y", "x", "y", "k")
            val dots = panels[1].layers.single()
            dots.y shouldBe dots.x.map { 2 * it }
            // The posterior's mean is 1.5 and the prior's 0; the error is about 0.02.
            dots.x.average() shouldBe (1.5 plusOrMinus 0.1)
            summary.plotPairs(svg, "x", "k")
            textsOf(svg) shouldContain "Joint distributions"
            shouldThrow<IllegalArgumentException> { summary.plotPairs(png, "x") }.message shouldContain "choose 2 to 8"
        }

        test("a bad path is refused before any work") {
            val untouched = flow<Estimate> { error("collected") }

            suspend fun refusal(path: String) = shouldThrow<IllegalArgumentException> { untouched.plotRunning(path) }
            refusal("plot.jpg").message shouldBe "file must end in .png or .svg, but was \"plot.jpg\""
            refusal("$folder/absent/plot.png").message shouldContain "be in a folder that exists"
            refusal("${folder.resolve("folder.png").apply { mkdir() }}").message shouldContain "not be a folder"
        }

        test("bad input is refused, and leaves the earlier file alone") {
            File(png).writeText("earlier")

            fun refusal(plot: () -> Unit) = shouldThrow<IllegalArgumentException>(plot).message
            refusal { DoubleArray(0).plotDraws(png) } shouldBe "draws must hold a value, but was empty"
            refusal { emptyList<Estimate>().plotRunning(png) } shouldContain "estimates must hold an estimate"
            refusal { plotErrors(png, mapOf("exact" to mapOf(10 to 0.0))) } shouldContain "positive on a log axis"
            refusal { plotPoints(png, mapOf("p" to arrayOf(DoubleArray(3)))) } shouldContain "be two finite numbers"
            File(png).readText() shouldBe "earlier"
        }
    })
