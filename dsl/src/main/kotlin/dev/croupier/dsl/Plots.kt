@file:JvmName("Plots")

package dev.croupier.dsl

import dev.croupier.Comparison
import dev.croupier.Target
import dev.croupier.dsl.plot.PlotFile
import dev.croupier.dsl.plot.checkTruth
import dev.croupier.result.WeightedDraws
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.toList

// Each of these writes PNG or SVG, as the file's name ends. The path is checked before any work.

/** Writes the [runningPlot] of this flow, which must end, and returns the last estimate. */
public suspend fun Flow<Estimate>.plotRunning(
    file: String,
    truth: Double = Double.NaN,
    title: String? = null,
): Estimate {
    val out = PlotFile(file)
    checkTruth(truth)
    return toList().also { out.save(it.runningPlot(truth, title)) }.last()
}

/** The same for a [truth] of any type. */
public suspend fun Flow<Estimate>.plotRunning(file: String, truth: Number, title: String? = null): Estimate =
    plotRunning(file, truth.toDouble(), title)

/** Writes the [runningPlot]. */
@JvmOverloads
public fun List<Estimate>.plotRunning(file: String, truth: Double = Double.NaN, title: String? = null): Unit =
    PlotFile(file).save(runningPlot(truth, title))

/** The same for a [truth] of any type. */
public fun List<Estimate>.plotRunning(file: String, truth: Number, title: String? = null): Unit =
    plotRunning(file, truth.toDouble(), title)

/** Writes the [errorsPlot] of these methods. */
public fun Estimator<Estimate>.plotErrors(
    file: String,
    vararg methods: Pair<String, Method>,
    seed: Long,
    truth: Double = Double.NaN,
    budgets: List<Int> = usualBudgets,
    runs: Int = 20,
    slopes: List<Double> = usualSlopes,
    title: String = "Error against evaluations",
) {
    val out = PlotFile(file)
    val plot =
        errorsPlot(*methods, seed = seed, truth = truth, budgets = budgets, runs = runs, slopes = slopes, title = title)
    out.save(plot)
}

/** The same for a [truth] of any type. */
public fun Estimator<Estimate>.plotErrors(
    file: String,
    vararg methods: Pair<String, Method>,
    seed: Long,
    truth: Number,
    budgets: List<Int> = usualBudgets,
    runs: Int = 20,
    slopes: List<Double> = usualSlopes,
    title: String = "Error against evaluations",
): Unit =
    plotErrors(
        file,
        *methods,
        seed = seed,
        truth = truth.toDouble(),
        budgets = budgets,
        runs = runs,
        slopes = slopes,
        title = title,
    )

/** Writes the [errorsPlot] of errors that were measured elsewhere. */
public fun plotErrors(
    file: String,
    curves: Map<String, Map<out Number, Double>>,
    slopes: List<Double> = usualSlopes,
    title: String = "Error against evaluations",
): Unit = PlotFile(file).save(errorsPlot(curves, slopes, title))

/** Writes the [drawsPlot] of one variable or quantity, with each draw counted by its weight. */
@JvmOverloads
public fun WeightedDraws.plotDraws(file: String, name: String, title: String = "Draws of $name"): Unit =
    PlotFile(file).save(drawsPlot(name, title))

/** Writes the [drawsPlot] of these equally weighted draws. */
@JvmOverloads
public fun DoubleArray.plotDraws(file: String, under: ContinuousDistribution? = null, title: String = "Draws"): Unit =
    PlotFile(file).save(drawsPlot(under, title))

/** The same for a list. */
@JvmOverloads
public fun Collection<Number>.plotDraws(
    file: String,
    under: ContinuousDistribution? = null,
    title: String = "Draws",
): Unit = PlotFile(file).save(drawsPlot(under, title))

/** Writes the [drawsPlot] of these counts. */
@JvmOverloads
public fun LongArray.plotDraws(file: String, under: DiscreteDistribution? = null, title: String = "Draws"): Unit =
    PlotFile(file).save(drawsPlot(under, title))

/** Writes the [cumulativePlot]. */
@JvmOverloads
public fun Summary.plotCumulative(file: String, vararg names: String, title: String = "Cumulative probability"): Unit =
    PlotFile(file).save(cumulativePlot(*names, title = title))

/** Writes the [tornadoPlot]. */
@JvmOverloads
public fun Sensitivity.plotTornado(file: String, title: String = "What drives $output"): Unit =
    PlotFile(file).save(tornadoPlot(title))

/** Writes the [rejectionPlot]. */
@JvmOverloads
public fun Target.plotRejection(
    file: String,
    proposal: ContinuousDistribution,
    seed: Long,
    bound: Double? = null,
    trials: Int = 2000,
    title: String = "Rejection sampling",
): Unit = PlotFile(file).save(rejectionPlot(proposal, seed, bound, trials, title))

/** The same for a [bound] of any type. */
public fun Target.plotRejection(
    file: String,
    proposal: ContinuousDistribution,
    seed: Long,
    bound: Number?,
    trials: Int = 2000,
    title: String = "Rejection sampling",
): Unit = plotRejection(file, proposal, seed, bound?.toDouble(), trials, title)

/** Writes the [weightsPlot]. */
@JvmOverloads
public fun WeightedDraws.plotWeights(
    file: String,
    proposal: Distribution? = null,
    coordinates: List<String> = emptyList(),
    title: String = "Importance weights",
): Unit = PlotFile(file).save(weightsPlot(proposal, coordinates, title))

/** Writes the [methodsPlot]. */
@JvmOverloads
public fun Comparison.plotMethods(file: String, title: String = "Methods compared"): Unit =
    PlotFile(file).save(methodsPlot(title))

/** Writes the [marginalsPlot]. */
@JvmOverloads
public fun Summary.plotMarginals(file: String, vararg names: String, title: String = "Marginal distributions"): Unit =
    PlotFile(file).save(marginalsPlot(*names, title = title))

/** Writes the [pairsPlot]. */
@JvmOverloads
public fun Summary.plotPairs(file: String, vararg names: String, title: String = "Joint distributions"): Unit =
    PlotFile(file).save(pairsPlot(*names, title = title))

/** Writes the [filteredPlot]. */
@JvmOverloads
public fun List<Filtered>.plotFiltered(
    file: String,
    name: String,
    observed: List<Double?> = emptyList(),
    title: String = "Filtered $name",
): Unit = PlotFile(file).save(filteredPlot(name, observed, title))

/** Writes the [pointsPlot]. */
@JvmOverloads
public fun plotPoints(file: String, sets: Map<String, Array<DoubleArray>>, title: String = "Points"): Unit =
    PlotFile(file).save(pointsPlot(sets, title))

/** Writes the [curvesPlot]. */
public fun plotCurves(
    file: String,
    curves: Map<String, Map<out Number, Double>>,
    x: String,
    y: String,
    logY: Boolean = false,
    title: String = "$y against $x",
): Unit = PlotFile(file).save(curvesPlot(curves, x, y, logY, title))
