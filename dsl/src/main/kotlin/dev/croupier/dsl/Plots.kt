@file:JvmName("Plots")

package dev.croupier.dsl

import dev.croupier.Comparison
import dev.croupier.Target
import dev.croupier.dsl.plot.PlotFile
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

// Each of these writes PNG or SVG, as the file's name ends, and needs no screen.

/** Collects this flow, which must end, plots the running estimate with its 95% band, and returns the last estimate. */
public suspend fun Flow<Estimate>.plotRunning(
    file: String,
    truth: Double = Double.NaN,
    title: String? = null,
): Estimate {
    val out = PlotFile(file)
    checkTruth(truth)
    return toList().also { out.save(runningFigure(it, truth, title)) }.last()
}

/** Plots one run's reports with their 95% band, and the [truth] if it is known. */
@JvmOverloads
public fun List<Estimate>.plotRunning(file: String, truth: Double = Double.NaN, title: String? = null): Unit =
    PlotFile(file).save(runningFigure(this, truth, title))

/**
 * Plots each method's RMS error over [runs] runs at each of the [budgets] of evaluations, on log axes, beside lines of
 * the given [slopes]. Without a [truth], the best method's mean at the largest budget stands in for it.
 */
public fun Estimator<Estimate>.plotErrors(
    file: String,
    vararg methods: Pair<String, Method>,
    seed: Long,
    truth: Double = Double.NaN,
    budgets: List<Int> = listOf(1 shl 8, 1 shl 10, 1 shl 12, 1 shl 14, 1 shl 16),
    runs: Int = 20,
    slopes: List<Double> = listOf(-0.5, -1.0),
    title: String = "Error against evaluations",
) {
    val out = PlotFile(file)
    Check.that(budgets.isNotEmpty() && budgets.min() > 0, "budgets", "be one or more positive numbers", budgets)
    var reference = truth
    val comparisons =
        budgets.sortedDescending().associateWith { budget ->
            compare(*methods, runs = runs, seed = seed, until = evaluations(budget), truth = reference)
                .also { reference = it.results.values.first().truth }
        }
    val curves = methods.map { (name, _) -> name to comparisons.mapValues { it.value[name].rmsError } }
    out.save(errorFigure(curves, slopes, "RMS error", title))
}

/** Plots errors that were measured elsewhere, each curve a map from evaluations to error, beside lines of [slopes]. */
public fun plotErrors(
    file: String,
    curves: Map<String, Map<out Number, Double>>,
    slopes: List<Double> = listOf(-0.5, -1.0),
    title: String = "Error against evaluations",
): Unit = PlotFile(file).save(errorFigure(curves.toList(), slopes, "error", title))

/** Plots a histogram of one variable or quantity, with each draw counted by its weight. */
@JvmOverloads
public fun WeightedDraws.plotDraws(file: String, name: String, title: String = "Draws of $name"): Unit =
    PlotFile(file).save(weightedDrawFigure(this, name, title))

/** Plots the distribution function of each of 1 to 6 named variables or quantities, with its 95% band. */
@JvmOverloads
public fun Summary.plotCumulative(file: String, vararg names: String, title: String = "Cumulative probability"): Unit =
    PlotFile(file).save(cumulativeFigure(this, names.asList(), title))

/** Plots the indices of the 15 inputs that matter most, the largest at the top, with their 95% intervals. */
@JvmOverloads
public fun Sensitivity.plotTornado(file: String, title: String = "What drives $output"): Unit =
    PlotFile(file).save(tornadoFigure(this, title))

/**
 * Plots a histogram of these equally weighted draws, [under] the density that they should have. From a summary, take
 * them from `sample(n)`, and not from `draws`.
 */
@JvmOverloads
public fun DoubleArray.plotDraws(file: String, under: ContinuousDistribution? = null, title: String = "Draws"): Unit =
    PlotFile(file).save(drawFigure(this, under, title))

/** Plots a histogram of these counts, [under] the probabilities that they should have. */
@JvmOverloads
public fun LongArray.plotDraws(file: String, under: DiscreteDistribution? = null, title: String = "Draws"): Unit =
    PlotFile(file).save(countFigure(this, under, title))

/** Plots this target, the envelope [bound] × [proposal], and the fate of some [trials]. A missing bound is found. */
@JvmOverloads
public fun Target.plotRejection(
    file: String,
    proposal: ContinuousDistribution,
    seed: Long,
    bound: Double? = null,
    trials: Int = 2000,
    title: String = "Rejection sampling",
) {
    val out = PlotFile(file)
    val sampler = if (bound == null) byRejection(proposal) else byRejection(proposal, bound)
    out.save(rejectionFigure(RejectionTrace(this, proposal, sampler.logBound, trials, seed), trials, title))
}

/**
 * Plots each weight against their mean and, given the [proposal], the log weights against its log density. A model's
 * draws need the names of the proposal's [coordinates].
 */
@JvmOverloads
public fun WeightedDraws.plotWeights(
    file: String,
    proposal: Distribution? = null,
    coordinates: List<String> = emptyList(),
    title: String = "Importance weights",
): Unit =
    PlotFile(file).save(
        weightFigure(
            this,
            proposal?.let {
                logDensities(it, *coordinates.toTypedArray())
            },
            title,
        ),
    )

/** Plots the runs of each method, up to 300 of them, around the truth. */
@JvmOverloads
public fun Comparison.plotMethods(file: String, title: String = "Methods compared"): Unit =
    PlotFile(file).save(methodFigure(this, title))

/** Plots a weighted histogram of each named variable or quantity, or of all if none is named; 36 at most. */
@JvmOverloads
public fun Summary.plotMarginals(file: String, vararg names: String, title: String = "Marginal distributions"): Unit =
    PlotFile(file).save(marginalFigure(this, names.asList(), title))

/** Plots each pair of the named variables or quantities, or of all if none is named, and their histograms; 2 to 8. */
@JvmOverloads
public fun Summary.plotPairs(file: String, vararg names: String, title: String = "Joint distributions"): Unit =
    PlotFile(file).save(pairFigure(this, names.asList(), title))

/** Plots a filter's mean of [name], step by step, with two standard deviations on each side and what was [observed]. */
@JvmOverloads
public fun List<Filtered>.plotFiltered(
    file: String,
    name: String,
    observed: List<Double?> = emptyList(),
    title: String = "Filtered $name",
): Unit = PlotFile(file).save(filteredFigure(this, name, observed, title))

/** Plots named sets of points in the plane, side by side on the same axes: the first 20,000 points of each. */
@JvmOverloads
public fun plotPoints(file: String, sets: Map<String, Array<DoubleArray>>, title: String = "Points"): Unit =
    PlotFile(file).save(pointFigure(sets.toList(), title))

/** Plots named curves, each a map from [x] to [y]. */
public fun plotCurves(
    file: String,
    curves: Map<String, Map<out Number, Double>>,
    x: String,
    y: String,
    logY: Boolean = false,
    title: String = "$y against $x",
): Unit = PlotFile(file).save(curveFigure(curves.toList(), x, y, logY, title))
