@file:JvmName("PlotsInMemory")

package dev.croupier.dsl

import dev.croupier.Comparison
import dev.croupier.Target
import dev.croupier.dsl.plot.checkTruth
import dev.croupier.dsl.plot.countFigure
import dev.croupier.dsl.plot.cumulativeFigure
import dev.croupier.dsl.plot.curveFigure
import dev.croupier.dsl.plot.drawFigure
import dev.croupier.dsl.plot.errorFigure
import dev.croupier.dsl.plot.filteredFigure
import dev.croupier.dsl.plot.marginalFigure
import dev.croupier.dsl.plot.methodFigure
import dev.croupier.dsl.plot.pairFigure
import dev.croupier.dsl.plot.pointFigure
import dev.croupier.dsl.plot.rejectionFigure
import dev.croupier.dsl.plot.runningFigure
import dev.croupier.dsl.plot.tornadoFigure
import dev.croupier.dsl.plot.weightFigure
import dev.croupier.dsl.plot.weightedDrawFigure
import dev.croupier.internal.Check
import dev.croupier.internal.report.RejectionTrace
import dev.croupier.result.WeightedDraws
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.toList

// Each plot as a value. Plots.kt has the same, written straight to a file.

/** Collects this flow, which must end, and plots the running estimate with its 95% band. */
public suspend fun Flow<Estimate>.runningPlot(truth: Number = Double.NaN, title: String? = null): Plot {
    checkTruth(truth.toDouble())
    return toList().runningPlot(truth, title)
}

/** One run's reports with their 95% band, and the [truth] if it is known. */
@JvmOverloads
public fun List<Estimate>.runningPlot(truth: Number = Double.NaN, title: String? = null): Plot =
    Plot(runningFigure(this, truth.toDouble(), title))

/**
 * Each method's RMS error over [runs] runs at each of the [budgets] of evaluations, on log axes, beside lines of the
 * given [slopes]. Without a [truth], the best method's mean at the largest budget stands in for it.
 */
public fun Estimator<Estimate>.errorsPlot(
    vararg methods: Pair<String, Method>,
    seed: Long,
    truth: Number = Double.NaN,
    budgets: List<Int> = usualBudgets,
    runs: Int = 20,
    slopes: List<Number> = usualSlopes,
    title: String = "Error against evaluations",
): Plot {
    Check.that(budgets.isNotEmpty() && budgets.min() > 0, "budgets", "be one or more positive numbers", budgets)
    var reference = truth.toDouble()
    val comparisons =
        budgets.sortedDescending().associateWith { budget ->
            compare(*methods, runs = runs, seed = seed, until = evaluations(budget), truth = reference)
                .also { reference = it.results.values.first().truth }
        }
    val curves = methods.map { (name, _) -> name to comparisons.mapValues { it.value[name].rmsError } }
    return Plot(errorFigure(curves, slopes.toDoubles().asList(), "RMS error", title))
}

/** Errors that were measured elsewhere, each curve a map from evaluations to error, beside lines of [slopes]. */
@JvmOverloads
public fun errorsPlot(
    curves: Map<String, Map<out Number, Number>>,
    slopes: List<Number> = usualSlopes,
    title: String = "Error against evaluations",
): Plot = Plot(errorFigure(curves.toCurves(), slopes.toDoubles().asList(), "error", title))

/** A histogram of one variable or quantity, with each draw counted by its weight. */
@JvmOverloads
public fun WeightedDraws.drawsPlot(name: String, title: String = "Draws of $name"): Plot =
    Plot(weightedDrawFigure(this, name, title))

/**
 * A histogram of these equally weighted draws, [under] the density that they should have. From a summary, take them
 * from `sample(n)`, and not from `draws`.
 */
@JvmOverloads
public fun DoubleArray.drawsPlot(under: ContinuousDistribution? = null, title: String = "Draws"): Plot =
    Plot(drawFigure(this, under, title))

/** The same for a list. */
@JvmOverloads
public fun Collection<Number>.drawsPlot(under: ContinuousDistribution? = null, title: String = "Draws"): Plot =
    toDoubles().drawsPlot(under, title)

/** A histogram of these counts, [under] the probabilities that they should have. */
@JvmOverloads
public fun LongArray.drawsPlot(under: DiscreteDistribution? = null, title: String = "Draws"): Plot =
    Plot(countFigure(this, under, title))

/** The distribution function of each of 1 to 6 named variables or quantities, with its 95% band. */
@JvmOverloads
public fun Summary.cumulativePlot(vararg names: String, title: String = "Cumulative probability"): Plot =
    Plot(cumulativeFigure(this, names.asList(), title))

/** The indices of the 15 inputs that matter most, the largest at the top, with their 95% intervals. */
@JvmOverloads
public fun Sensitivity.tornadoPlot(title: String = "What drives $output"): Plot = Plot(tornadoFigure(this, title))

/** This target, the envelope [bound] × [proposal], and the fate of some [trials]. A missing bound is found. */
@JvmOverloads
public fun Target.rejectionPlot(
    proposal: ContinuousDistribution,
    seed: Long,
    bound: Number? = null,
    trials: Int = 2000,
    title: String = "Rejection sampling",
): Plot {
    val sampler = if (bound == null) byRejection(proposal) else byRejection(proposal, bound.toDouble())
    return Plot(rejectionFigure(RejectionTrace(this, proposal, sampler.logBound, trials, seed), trials, title))
}

/**
 * Each weight against their mean and, given the [proposal], the log weights against its log density. A model's draws
 * need the names of the proposal's [coordinates].
 */
@JvmOverloads
public fun WeightedDraws.weightsPlot(
    proposal: Distribution? = null,
    coordinates: List<String> = emptyList(),
    title: String = "Importance weights",
): Plot = Plot(weightFigure(this, proposal?.let { logDensities(it, *coordinates.toTypedArray()) }, title))

/** The runs of each method, up to 300 of them, around the truth. */
@JvmOverloads
public fun Comparison.methodsPlot(title: String = "Methods compared"): Plot = Plot(methodFigure(this, title))

/** A weighted histogram of each named variable or quantity, or of all if none is named; 36 at most. */
@JvmOverloads
public fun Summary.marginalsPlot(vararg names: String, title: String = "Marginal distributions"): Plot =
    Plot(marginalFigure(this, names.asList(), title))

/** Each pair of the named variables or quantities, or of all if none is named, and their histograms; 2 to 8. */
@JvmOverloads
public fun Summary.pairsPlot(vararg names: String, title: String = "Joint distributions"): Plot =
    Plot(pairFigure(this, names.asList(), title))

/** A filter's mean of [name], step by step, with two standard deviations on each side and what was [observed]. */
@JvmOverloads
public fun List<Filtered>.filteredPlot(
    name: String,
    observed: List<Number?> = emptyList(),
    title: String = "Filtered $name",
): Plot = Plot(filteredFigure(this, name, observed.map { it?.toDouble() }, title))

/** Named sets of points in the plane, side by side on the same axes: the first 20,000 points of each. */
@JvmOverloads
public fun pointsPlot(sets: Map<String, Array<DoubleArray>>, title: String = "Points"): Plot =
    Plot(pointFigure(sets.toList(), title))

/** Named curves, each a map from [x] to [y]. */
@JvmOverloads
public fun curvesPlot(
    curves: Map<String, Map<out Number, Number>>,
    x: String,
    y: String,
    logY: Boolean = false,
    title: String = "$y against $x",
): Plot = Plot(curveFigure(curves.toCurves(), x, y, logY, title))

internal val usualBudgets = listOf(1 shl 8, 1 shl 10, 1 shl 12, 1 shl 14, 1 shl 16)

internal val usualSlopes = listOf(-0.5, -1.0)

private fun Map<String, Map<out Number, Number>>.toCurves(): List<Pair<String, Map<out Number, Double>>> =
    map { (name, curve) -> name to curve.mapValues { it.value.toDouble() } }
