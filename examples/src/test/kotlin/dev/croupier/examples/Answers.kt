package dev.croupier.examples

import org.apache.commons.math3.distribution.BetaDistribution
import org.apache.commons.math3.distribution.GammaDistribution
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.special.Beta.logBeta
import kotlin.math.*

// The answers to the applied examples, each by a deterministic route that uses none of Croupier.

private fun density(x: Double, mean: Double, variance: Double) =
    exp(-(x - mean).pow(2) / (2 * variance)) / sqrt(2 * PI * variance)

/** The log of the sum of prices over the spot obeys Y = R + log(1 + exp Y'), so its density follows on a grid. */
internal fun asianCall(): Double {
    val step = 0.01
    val grid = DoubleArray(420) { -0.6 + it * step }
    val folded = grid.map { ln1p(exp(it)) }

    fun next(f: List<Double>, y: Double) = step * f.indices.sumOf { f[it] * density(y - folded[it], 0.0025, 0.04 / 12) }

    var f = grid.map { density(it, 0.0025, 0.04 / 12) }
    repeat(10) { f = grid.map { y -> next(f, y) } }
    // The last month starts at the strike, and goes finely, since the payoff has a corner there.
    val fine = 1e-4
    val logs = List(10_000) { (it + 0.5) * fine }
    return exp(-0.05) * fine * logs.sumOf { next(f, ln(12.0) + it) * 100 * expm1(it) }
}

/** P(B > A) for A ~ Beta(121, 2281) and B ~ Beta(152, 2260), as a finite sum. */
internal fun chanceThatBIsBetter(): Double =
    (0..<152).sumOf { i ->
        exp(logBeta(121.0 + i, 2281.0 + 2260) - ln(2260.0 + i) - logBeta(1.0 + i, 2260.0) - logBeta(121.0, 2281.0))
    }

/** Given tau the model is normal, which leaves one integral. It agrees with posteriordb's 4.41, 3.60 and 6.15. */
internal fun schoolMeans(): Map<String, Double> {
    val y = listOf(28.0, 8.0, -3.0, 7.0, -1.0, 1.0, 18.0, 12.0)
    val errors = listOf(15.0, 10.0, 16.0, 11.0, 9.0, 11.0, 10.0, 18.0)
    val terms =
        List(5000) { i ->
            val tau = 5 * tan(PI / 2 * (i + 0.5) / 5000)
            val v = errors.map { it * it + tau * tau }
            val precision = 1.0 / 25 + v.sumOf { 1 / it }
            val mu = y.indices.sumOf { y[it] / v[it] } / precision
            val fit = y.indices.fold(density(mu, 0.0, 25.0)) { product, j -> product * density(y[j], mu, v[j]) }
            fit * sqrt(2 * PI / precision) to listOf(mu, tau, (y[0] * tau * tau + mu * 225) / v[0])
        }
    return listOf("mu", "tau", "first school").withIndex().associate { (j, name) ->
        name to terms.sumOf { it.first * it.second[j] } / terms.sumOf { it.first }
    }
}

private val standard = NormalDistribution(null, 0.0, 1.0)
private val launches = listOf(31.0, 44.5, 38.2, 52.9, 40.1, 35.7, 61.3, 42.8)
private val buildMeanLog = ln(250.0 * 420) / 2
private val buildSdLog = ln(420.0 / 250) / 2 / standard.inverseCumulativeProbability(0.9)

internal val costMean =
    (60 + 4 * 80 + 140) / 6.0 + exp(buildMeanLog + buildSdLog.pow(2) / 2) + launches.average() + 37.5

/** Given the design's normal score the build is log-normal, so the trapezium rule runs over that and the delay. */
internal fun costCdf(x: Double): Double {
    val rho = 2 * sin(PI * 0.6 / 6)
    val delay = GammaDistribution(null, 9.0, 50.0 / 3)
    val delays = listOf(0.0 to 0.75) + (1..60).map { 10.0 * it to 0.25 * 10 * delay.density(10.0 * it) }
    return (-12..12).map { it / 2.0 }.sumOf { z ->
        val design =
            60 + 80 * BetaDistribution(null, 2.0, 4.0).inverseCumulativeProbability(standard.cumulativeProbability(z))
        val logBuild = NormalDistribution(null, buildMeanLog + buildSdLog * rho * z, buildSdLog * sqrt(1 - rho * rho))
        standard.density(z) / 2 *
            delays.sumOf { (late, weight) ->
                weight * launches.map { logBuild.cumulativeProbability(ln(max(0.0, x - design - late - it))) }.average()
            }
    }
}

internal fun costQuantile(p: Double): Double =
    (1..26).fold(1024.0) { x, halving -> x + sign(p - costCdf(x)) * 1024 / 2.0.pow(halving) }

/** The Kalman filter's last position and velocity, and its log likelihood. */
internal fun kalman(fixes: List<Double?>): List<Double> {
    var (x, v, logLikelihood) = listOf(0.0, 0.0, 0.0)
    var (xx, xv, vv) = listOf(100.0, 0.0, 4.0)
    for ((t, fix) in fixes.withIndex()) {
        if (t > 0) {
            x += v
            xx += 2 * xv + vv + 0.16
            xv += vv + 0.32
            vv += 0.64
        }
        if (fix == null) continue
        val spread = xx + 64
        logLikelihood += ln(density(fix, x, spread))
        v += xv / spread * (fix - x)
        x += xx / spread * (fix - x)
        vv -= xv * xv / spread
        xv *= 64 / spread
        xx *= 64 / spread
    }
    return listOf(x, v, logLikelihood)
}
