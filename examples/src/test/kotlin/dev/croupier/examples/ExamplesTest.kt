package dev.croupier.examples

import dev.croupier.examples.gallery.catalogue
import dev.croupier.examples.gallery.runInFolder
import io.kotest.core.spec.style.FunSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.collections.shouldNotBeEmpty
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.doubles.shouldBeGreaterThan
import io.kotest.matchers.doubles.shouldBeLessThan
import io.kotest.matchers.ints.shouldBeGreaterThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import org.apache.commons.math3.special.Erf.erfc
import javax.imageio.ImageIO
import kotlin.math.*

// Some seventy comparisons, each at five standard errors. Allowing for errors that are themselves estimated, from 32
// replicates at the fewest, all together raise a false alarm in under 1e-3 of seeds.
private val checks: Map<String, Printed.() -> Unit> =
    mapOf(
        "convergence" to { estimate("second moment", 1.00000018276) },
        "asian-option" to {
            val price = asianCall()
            listOf("plain", "Sobol", "control", "control and Sobol").forEach { estimate(it, price) }
            numbers("control and Sobol")[1] shouldBeLessThan numbers("plain")[1] / 30
        },
        "structural-failure" to { estimate("collapse", 7.8981e-4) },
        "ab-test" to {
            estimate("B > A", chanceThatBIsBetter())
            estimate("lift", 152.0 / 2412 * 2401 / 120 - 1)
        },
        "eight-schools" to { schoolMeans().forEach { (name, mean) -> estimate(name, mean) } },
        "tracking" to {
            val fixes =
                listOf(-9.8, 10.1, -6.4, 9.9, -1.3, 16.2, 24.7, 14.1, 38.2, 13.9, 22.9, 20.9, 27.4, 35.8) +
                    List(6) { null } +
                    listOf(
                        42.9,
                        46.5,
                        50.6,
                        56.4,
                        68.4,
                        59.8,
                        62.7,
                        63.6,
                        65.9,
                        57.3,
                        62.7,
                        69.9,
                        61.5,
                        59.6,
                        59.4,
                        50.3,
                    )
            listOf("position", "velocity", "log likelihood").zip(kalman(fixes), ::estimate)
        },
        "project-cost" to {
            estimate("mean", costMean)
            listOf(50, 80, 95).forEach { estimate("P$it", costQuantile(it / 100.0)) }
            estimate("over 700", 1 - costCdf(700.0))
        },
        "insurance-capital" to {
            estimate("value at risk", 217.640)
            estimate("shortfall", 235.679)
        },
        "inversion" to {
            estimate("exponential mean", 0.25)
            estimate("mean of density 2x", 2.0 / 3)
            estimate("Bernoulli mean", 0.3)
            estimate("table mean", 2.0)
            estimate("mean from coin flips", 0.5)
        },
        "normals" to {
            estimate("Box-Muller variance", 1.0)
            estimate("polar variance", 1.0)
            acceptance("polar acceptance", PI / 4, 100_000)
            estimate("covariance", 1.6)
        },
        "generators" to {
            text shouldContain "one sequence: true"
            figure("RANDU planes", 15.0, 0.01)
            listOf("Croupier planes", "Mersenne Twister planes").map { numbers(it)[0] } shouldBe listOf(5000.0, 5000.0)
        },
        "rejection" to {
            val m = sqrt(2 * PI / E)
            acceptance("acceptance under a rectangle", 1.0 / 3, 100_000)
            figure("bound found", m, 1e-5)
            acceptance("acceptance from a Cauchy", 1 / m, 100_000)
            figure("trials for a draw", m, sqrt(m * (m - 1) / 20_000))
            text shouldContain "tail is too light"
        },
        "normal-tail" to {
            listOf(0.0, 1.0, 3.0).forEach { share("keep if above $it", erfc(it / sqrt(2.0)) / 2, 1e6) }
            acceptance("exponential from 0.0", 0.7602, 100_000)
            acceptance("exponential from 3.0", 0.9609, 100_000)
        },
        "coin-posterior" to {
            figure("posterior mean", 2.0 / 3, sqrt(2.0 / 117 / 100_000))
            acceptance("acceptance", 1 / (1320 * 0.7.pow(7) * 0.3.pow(3)), 100_000)
        },
        "rejection-in-dimensions" to {
            listOf(1, 10, 30).forEach { acceptance("acceptance at D = $it", 1.2.pow(-it), 2000) }
        },
        "hit-or-miss" to {
            figure("crude variance", 4.0 / 45, 4.0 / 45 * sqrt(2.0 / 1000))
            figure("hit-or-miss variance", 2.0 / 9, 2.0 / 9 * sqrt(2.0 / 1000))
        },
        "noughts-and-crosses" to {
            estimate("3,3,3", 737.0 / 1260)
            estimate("4,4,4", 0.3165900766) // By dynamic programming over the 3¹⁶ boards.
        },
        "quadrature" to {
            for (d in listOf(2, 4, 8)) {
                // With m points a side, the midpoint rule gives (t / sin t)^d, for t = π / 2m.
                val sides = listOf(256.0, 65_536.0).map { it.pow(1.0 / d) }
                val (coarse, fine) = sides.map { (PI / 2 / it / sin(PI / 2 / it)).pow(d) - 1 }
                numbers("midpoint slope, d = $d")[0] shouldBe (ln(fine / coarse) / ln(256.0) plusOrMinus 0.01)
                claims("midpoint slope, d = $d", -2.0 / d)
                // The spread of 256 values is known to 15% or better, which is 0.027 in the slope.
                figure("Monte Carlo slope, d = $d", -0.5, 0.027)
            }
        },
        "central-limit" to {
            figure("spread of the estimates", 0.0155575, 0.0155575 / sqrt(8000.0))
            share("coverage", 0.95, 4000.0)
        },
        "importance-sampling" to {
            estimate("mean of density 2x", 2.0 / 3)
            figure("mean of a uniform", 0.5, 1e-14)
            estimate("integral of x sin x", PI)
        },
        "self-normalised" to {
            figure("n times the bias", -1.0 / 9, sqrt(40 * 8.0 / 135 / 10_000))
            // The next term is of relative order 1/n, and is allowed 2/n beside the noise.
            figure("n times the variance", 8.0 / 135, 8.0 / 135 * (sqrt(2.0 / 10_000) + 2.0 / 40 / 5))
        },
        "optimal-proposal" to {
            figure("variance for x^3, from f", 15.0, sqrt((10_395 - 225) / 1e5))
            figure("variance for x^3, optimal", 8 / PI, 2e-4)
            figure("variance for x^2, from f", 2.0, sqrt(56 / 1e5))
            figure("variance for x^2, optimal", 0.0, 1e-4)
        },
        "three-proposals" to {
            for ((bias, variance) in listOf("uniform", "matched").map(::numbers)) {
                bias shouldBe (0.0 plusOrMinus 5 * sqrt(variance / 5000))
            }
            numbers("uniform")[1] shouldBe (0.0272 plusOrMinus 0.0005 + 5 * 0.0272 * sqrt(2.0 / 5000))
            numbers("uniform")[3] shouldBeLessThan 5.0
            numbers("matched")[3] shouldBeLessThan 5.0
            numbers("narrow")[3] shouldBeGreaterThan 50.0
        },
        "weight-diagnostics" to {
            // Weights bounded by 1.5 give the share a standard error under 0.004.
            figure("effective share, wide", sqrt(3.5) / 2.25, 0.004)
            figure("largest weight, wide", 1.5, 0.006)
            figure("Pareto k, light", 1 - 0.4 * 0.4, 1.84 / sqrt(425.0))
            text shouldContain "UNRELIABLE"
        },
        "two-peaks" to {
            estimate("whole square", 0.12584399985)
            estimate("unit square", 0.02336322439)
            numbers("two normals")[1] shouldBeLessThan numbers("crude")[1] / 10
        },
        "gamblers-ruin" to { estimate("reaches 30", (7.0 / 3 - 1) / ((7.0 / 3).pow(30) - 1)) },
    )

/** Makes the real gallery once, and holds what its page shows against the known answers. */
class ExamplesTest :
    FunSpec({
        val folder = tempdir()
        val status by lazy { runInFolder(folder, "gallery") }
        val page by lazy { status.let { folder.resolve("index.html").readText() } }

        test("the gallery succeeds") { status shouldBe 0 }

        for (example in catalogue) {
            test("${example.name} shows its source, the right answers and its pictures") {
                val article = page.substringAfter("<article id=\"${example.name}\">").substringBefore("</article>")
                shown(article, "source") shouldBe example.source.trimEnd()
                checks.getValue(example.name)(Printed(shown(article, "output")))
                for (picture in example.pictures.shouldNotBeEmpty()) {
                    article shouldContain "<img src=\"$picture\""
                    ImageIO.read(folder.resolve(picture)).height shouldBeGreaterThan 400
                }
            }
        }
    })

/** The text that a browser shows for the block of that [style]. */
internal fun shown(html: String, style: String): String =
    html.substringAfter("<pre class=\"$style\">").substringBefore("</pre>").replace(Regex("<[^>]*>"), "")
        .replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
