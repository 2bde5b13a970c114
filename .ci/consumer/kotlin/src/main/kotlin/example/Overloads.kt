package example

import dev.croupier.dsl.*
import kotlin.math.*

private const val variance = 4.0

/** Its bare `variance` must stay that of the file, and not become the DSL's extension. */
private class Own(val mean: Int) : ContinuousDistribution by exponential(1.0 / mean) {
    fun outer() = variance
}

/** The forms that lean on how a compiler resolves overloads. */
fun checkOverloads() {
    check(Own(3).mean == 3 && Own(3).outer() == 4.0 && abs(Own(3).variance - 9) < 1e-6)
    check(normal(170, 10.0).mean == 170.0 && normal(0, 1).cdf(0) == 0.5 && binomial(10, 0.5).draws(5).size == 5)

    val volume = integral(0..1, 0..PI) { x, y -> x * sin(y) }.estimate(seed = 1, until = evaluations(1e4))
    check(abs(volume.value - 1) < 0.05)

    val summary =
        model {
            val rate by gamma(2, 1)
            val mu by normal(0, 10)
            observe(listOf(3, 0, 2)) { poisson(rate) }
            observe(4) { poisson(rate) }
            observe(listOf(4, 6)) { normal(mu, 1) }
            observe(5) { normal(mu, 1) }
            tailProbability("low", below = 4) { mu }
        }.estimate(seed = 1, until = evaluations(20_000))
    check(abs(summary["rate"].value - 2.2) < 0.1 && abs(summary["mu"].value - 4.98) < 0.1)
    check(summary.marginalsPlot().toSvg().startsWith("<svg") && summary.marginalsPlot().toImage().width > 0)
}
