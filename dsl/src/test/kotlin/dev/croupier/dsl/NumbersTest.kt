package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldNotContain
import java.io.PrintWriter
import java.io.StringWriter
import java.util.spi.ToolProvider
import kotlin.math.*

/** What a hot loop might hold. A test reads its bytecode. */
private object HotLoops {
    fun likelihood(mu: Double, n: Int, big: Long) =
        normal(mu, 1).logDensity(n) + studentT(n, mu).cdf(big) + studentT(4, scale = mu).density(mu) +
            binomial(n, mu).logDensity(n) + normalLogDensity(n, mu, 2) + gammaWith(mu, n).scaledBy(mu).survival(1)

    fun integrand() = integral(0..1, 0..2, 0..3) { x, y, z -> x * y * z }
}

private fun bytecodeOf(type: Class<*>): String {
    val text = StringWriter()
    val file = type.getResource("/${type.name.replace('.', '/')}.class")
    ToolProvider.findFirst("javap").get().run(PrintWriter(text), PrintWriter(text), "-c", "-p", "$file")
    return "$text"
}

private fun Estimator<Estimate>.value() = using(crude()).estimate(1, evaluations(200)).value

private fun evidence(block: ModelScope.(() -> Double) -> Unit) =
    model {
        val mu by gamma(2, 1)
        block { mu }
    }.using(crude()).estimate(1, evaluations(200)).logEvidence.value

class NumbersTest :
    StringSpec({
        "whole numbers make the same distributions as Doubles" {
            val n = 3
            listOf(
                uniform(1, n) to uniform(1.0, 3.0),
                normal(sd = 2L, mean = 0.5) to normal(0.5, 2.0),
                halfNormal(2) to halfNormal(2.0),
                logNormal(1, 2) to logNormal(1.0, 2.0),
                exponential(2) to exponential(2.0),
                gamma(2, 3) to gamma(2.0, 3.0),
                inverseGamma(2, 3) to inverseGamma(2.0, 3.0),
                beta(2, 3) to beta(2.0, 3.0),
                studentT(n, scale = 2) to studentT(3.0, 0.0, 2.0),
                cauchy(1, 2f) to cauchy(1.0, 2.0),
                halfCauchy(5) to halfCauchy(5.0),
                laplace(1, 2) to laplace(1.0, 2.0),
                logistic(1, 2) to logistic(1.0, 2.0),
                gumbel(1, 2) to gumbel(1.0, 2.0),
                weibull(2, 3) to weibull(2.0, 3.0),
                pareto(2, 3) to pareto(2.0, 3.0),
                triangular(1, 2, 5) to triangular(1.0, 2.0, 5.0),
                normal(0, 1).truncated(0..2) to normal(0.0, 1.0).truncated(0.0..2.0),
                normal(0, 1).truncated(1, 2.5) to normal(0.0, 1.0).truncated(1.0..2.5),
            ).forEach { (whole, real) -> whole.draws(3, 1) shouldBe real.draws(3, 1) }
            listOf(
                binomial(n, 0.5) to binomial(3L, 0.5),
                poisson(n) to poisson(3.0),
                negativeBinomial(3, 2) to negativeBinomial(3.0, 2.0),
                binomialLogit(n, 1) to binomialLogit(3L, 1.0),
                categorical(1, 2.5, 3) to categorical(1.0, 2.5, 3.0),
            ).forEach { (whole, real) -> whole.draws(20, 1) shouldBe real.draws(20, 1) }
            shouldThrow<IllegalArgumentException> { binomial(2.5, 0.5) }.message shouldBe
                "trials must be a whole number, but was 2.5"
        }

        "lists make the same distributions as arrays" {
            val mean = doubleArrayOf(1.0, 2.0)
            val rows = listOf(listOf(1, 0.5), listOf(0.5, 1))
            val matrix = arrayOf(doubleArrayOf(1.0, 0.5), doubleArrayOf(0.5, 1.0))
            listOf(
                multivariateNormal(listOf(1, 2), rows) to multivariateNormal(mean, matrix),
                multivariateNormal(mean, rows) to multivariateNormal(listOf(1, 2), matrix),
                multivariateNormal(listOf(1, 2), listOf(1, 2), rows) to multivariateNormal(mean, mean, matrix),
                multivariateNormal(listOf(1, 2), listOf(1, 2), listOf(0.5)) to multivariateNormal(mean, mean, matrix),
                multivariateT(4, listOf(1, 2), rows) to multivariateT(4.0, mean, matrix),
                dirichlet(listOf(1, 2)) to dirichlet(mean),
                dirichlet(1, 2) to dirichlet(1.0, 2.0),
                gaussianCopula(rows, gamma(2, 1), beta(1, 2)) to gaussianCopula(matrix, gamma(2, 1), beta(1, 2)),
            ).forEach { (listed, array) ->
                val point = array.draws(1, 1)[0]
                listed.logDensity(point.asList()) shouldBe (array.logDensity(point) plusOrMinus 1e-12)
            }
        }

        "a range with whole ends is the real interval between them" {
            integral(0..2) { x -> x * x }.value() shouldBe integral(0.0..2.0) { x -> x * x }.value()
            integral(0..PI) { x -> sin(x) }.value() shouldBe integral(0.0..PI) { x -> sin(x) }.value()
            val expected = integral(box(0.0..1.0, 0.5..2.0)) { p -> p[0] / p[1] }.value()
            integral(0..1, 0.5..2) { x, y -> x / y }.value() shouldBe expected
            integral(box(0L..1L, 0.5..2.0)) { (x, y) -> x / y }.value() shouldBe expected
            HotLoops.integrand().value() shouldBe integral(box(0..1, 0..2, 0..3)) { p -> p[0] * p[1] * p[2] }.value()
            unnormalised(0..1) { x -> x }.inverted().cdf(0.5) shouldBe (0.25 plusOrMinus 1e-9)
            shouldThrow<IllegalArgumentException> { cube(2, 'a'..'z') }.message shouldBe
                "range must have numbers at its ends, but was a..z"
        }

        "the distribution says whether whole data are counts or measurements" {
            val measured = evidence { mu -> observe(doubleArrayOf(2.0)) { normal(mu(), 1.0) } }
            evidence { mu -> observe(listOf(2.0)) { normal(mu(), 1) } } shouldBe measured
            evidence { mu -> observe(listOf(2)) { i -> normal(mu(), 1 + i) } } shouldBe measured
            evidence { mu -> observe(intArrayOf(2)) { normal(mu(), 1) } } shouldBe measured
            evidence { mu -> observe(2) { normal(mu(), 1) } } shouldBe measured
            val counted = evidence { mu -> observe(longArrayOf(2)) { poisson(mu()) } }
            evidence { mu -> observe(listOf(2)) { poisson(mu()) } } shouldBe counted
            evidence { mu -> observe(listOf(2.0)) { if (it == 0) poisson(mu()) else geometric(0.5) } } shouldBe counted
            evidence { mu -> observe(2) { poisson(mu()) } } shouldBe counted
            evidence { mu -> observe(listOf(listOf(2))) { normal(mu(), 1).repeated(1) } } shouldBe
                (measured plusOrMinus 1e-12)
            shouldThrow<IllegalArgumentException> { evidence { mu -> observe(listOf(2, 2.5)) { poisson(mu()) } } }
                .message shouldBe "data[1] must be a whole number, to be a count, but was 2.5"
        }

        "thresholds and known means may be whole" {
            val summary =
                model {
                    val x by uniform(0, 4)
                    tailProbability("low", below = 1) { x }
                    expectation("twice") { 2 * x }
                    control(2) { x }
                }.using(crude()).estimate(1, evaluations(4000))
            // Five standard errors: a false alarm for one seed in a million.
            summary["low"].value shouldBe (0.25 plusOrMinus 0.035)
            summary["twice"].value shouldBe (4.0 plusOrMinus 1e-9)
            (1 in summary["low"].interval()) shouldBe false
        }

        "nothing is boxed where it might be hot" {
            HotLoops.likelihood(0.5, 3, 2).isFinite() shouldBe true
            val integrand = Class.forName("${HotLoops::class.java.name}\$integrand\$\$inlined\$integral\$1")
            for ((type, sign) in listOf(HotLoops::class.java to "normalLogDensity", integrand to "dmul")) {
                bytecodeOf(type) shouldContain sign
                bytecodeOf(type) shouldNotContain "valueOf"
            }
        }

        "calls with Doubles and nulls resolve as they did" {
            shouldThrow<RuntimeException> { evidence { observe(7) { error("mine") } } }.message shouldContain "mine"
            val reference = ::normal
            reference(1.0, 2.0).mean shouldBe 1.0
            listOf(2.0).map(::exponential).single().mean shouldBe 0.5
            "${rejection(bound = null)}" shouldBe "${rejection()}"
            "${rejection(bound = 2)}" shouldBe "${rejection(bound = 2.0)}"
            val target = unnormalised(0..1) { x -> x }
            target.byRejection(uniform(0, 1), bound = 2).logBound shouldBe (ln(2.0) plusOrMinus 1e-15)
            target.byRejection(proposal = uniform(0, 1)).logBound shouldBe (0.0 plusOrMinus 1e-3)
            target.inverted(hints = listOf(1)).cdf(1) shouldBe target.inverted(hints = listOf(1.0)).cdf(1.0)
            posteriorByRejection(uniform(0, 1), 0) { -it }.draws(3, 1) shouldBe
                posteriorByRejection(uniform(0, 1), 0.0) { -it }.draws(3, 1)
        }

        "draws without a seed are fresh" {
            normal(0, 1).draws(5).size shouldBe 5
            normal(0, 1).draws(5).contentEquals(normal(0, 1).draws(5)) shouldBe false
        }
    })
