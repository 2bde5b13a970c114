package dev.croupier.dsl.plot

import dev.croupier.distribution.ContinuousDistribution
import dev.croupier.distribution.DiscreteDistribution
import dev.croupier.internal.Check
import dev.croupier.internal.report.Histogram
import dev.croupier.internal.report.RejectionTrace
import dev.croupier.internal.text.Digits
import dev.croupier.result.Summary
import dev.croupier.result.WeightedDraws
import dev.croupier.result.Weights
import java.awt.Color
import kotlin.math.*

private const val MOST_PANELS = 36
private const val MOST_POINTS = 20_000

internal val Histogram.range: ClosedRange<Double> get() = edges.let { it.first()..it.last() }

internal fun Histogram.panel(over: List<Layer>, x: String, y: String, title: String = ""): Panel {
    val edges = edges
    val heights = densities.toList()
    // Counts stand apart, and the bins of a continuous variable touch.
    val gap = if (isWhole) (edges[1] - edges[0]) / 12 else 0.0
    val across = heights.indices.flatMap { listOf(edges[it] + gap, edges[it + 1] - gap) }
    val outline =
        if (isWhole) {
            across.flatMap { listOf(it, it) } to heights.flatMap { listOf(0.0, it, it, 0.0) }
        } else {
            listOf(across.first()) + across + across.last() to listOf(0.0) + heights.flatMap { listOf(it, it) } + 0.0
        }
    val bars = Layer(Mark.AREA, outline.first, outline.second, Palette.blue.faded(0.45), "draws")
    // A pole in the density must not flatten the bars.
    val top = extent(over.flatMap { it.y } + heights).endInclusive.coerceAtMost(1.5 * heights.max())
    return Panel(LinearAxis(x, range, isWhole), LinearAxis(y, 0.0..top), listOf(bars) + over, title, dot = 8)
}

internal fun histogramOf(draws: DoubleArray) = Histogram(draws, Weights.ofLogs(*DoubleArray(draws.size)))

private fun Histogram.note(size: Int): String =
    "${Digits.count(size.toDouble())} draws" +
        if (outside >= 0.002) ", of which ${Digits.format(100 * outside, 100 * outside)}% lie beyond the axis" else ""

internal fun drawFigure(draws: DoubleArray, under: ContinuousDistribution?, title: String): Figure {
    val histogram = histogramOf(draws)
    val density = under?.let { curve(histogram.range, Palette.red, "density") { x -> exp(it.logDensity(x)) } }
    return Figure(title, histogram.note(draws.size), listOf(histogram.panel(listOfNotNull(density), "x", "density")))
}

internal fun countFigure(draws: LongArray, under: DiscreteDistribution?, title: String): Figure {
    val histogram = histogramOf(DoubleArray(draws.size) { draws[it].toDouble() })
    val middles = histogram.edges.asList().zipWithNext { low, high -> round(low / 2 + high / 2) }
    val masses =
        under?.let {
            Layer(Mark.DOTS, middles, middles.map { k -> exp(it.logDensity(k.toLong())) }, Palette.red, "probability")
        }
    return Figure(title, histogram.note(draws.size), listOf(histogram.panel(listOfNotNull(masses), "k", "probability")))
}

internal fun marginalFigure(summary: Summary, names: List<String>, title: String): Figure {
    val draws = summary.draws
    val chosen = names.ifEmpty { draws.names }
    Check.that(chosen.size in 1..MOST_PANELS, "names", "choose 1 to $MOST_PANELS quantities", "${chosen.size} of them")
    val panels =
        chosen.map { name ->
            val histogram = Histogram(draws[name], draws.weights)
            val mean = summary[name].value
            val line =
                Layer(Mark.DASHES, listOf(mean, mean), listOf(0.0, histogram.densities.max()), Palette.ink, "mean")
            histogram.panel(listOf(line), "", "", name)
        }
    val (note, doubted) = summary.note(chosen)
    return Figure(title, note, panels, doubted)
}

/** What the draws are worth, and whether that includes a warning about any of the [names]. */
internal fun Summary.note(names: List<String>): Pair<String, Boolean> {
    val draws = draws
    val doubts = names.filterNot { this[it].isReliable }
    val note =
        "${Digits.count(draws.size.toDouble())} draws, effective sample size " +
            Digits.count(draws.weights.effectiveSampleSize) +
            if (doubts.isEmpty()) "" else doubts.joinToString(prefix = "; UNRELIABLE: ")
    return note to doubts.isNotEmpty()
}

internal fun rejectionFigure(trace: RejectionTrace, trials: Int, title: String): Figure {
    val target = trace.target
    val (accepted, rejected) = (0 until trials).partition(trace::isAccepted)
    val (start, end) = listOf(0.1, 0.9).map(target::quantile)
    val low = max(target.quantile(0.002), start - 2 * (end - start))
    val high = min(target.quantile(0.998), end + 2 * (end - start))
    val margin = (high - low) / 4
    val range = max(low - margin, target.support.lower)..min(high + margin, target.support.upper)
    val envelope = curve(range, Palette.red, "envelope", trace::envelope)

    fun dots(some: List<Int>, colour: Color, label: String) =
        Layer(Mark.DOTS, some.map(trace::point), some.map(trace::height), colour, label)

    val layers =
        listOf(
            dots(accepted, Palette.blue.faded(0.6), "accepted"),
            dots(rejected, Palette.red.faded(0.45), "rejected"),
            envelope,
            curve(range, Palette.ink, "target") { exp(target.logDensity(it)) },
        )
    val note =
        "${Digits.count(accepted.size.toDouble())} of ${Digits.count(trials.toDouble())} trials accepted; " +
            "in the long run, ${Digits.format(100 * trace.acceptance, 10 * trace.acceptance)}%"
    val y = LinearAxis("density", 0.0..extent(envelope.y).endInclusive)
    return Figure(title, note, listOf(Panel(LinearAxis("x", range), y, layers, dot = 4)))
}

internal fun weightFigure(draws: WeightedDraws, logDensities: DoubleArray?, title: String): Figure {
    Check.that(draws.size > 0, "draws", "hold a draw", "empty")
    val ratios = draws.weightsOverMean
    val logs = draws.weights.logs
    // The largest weights are the ones that matter, so thinning keeps them all.
    val stride = 1 + draws.size / 3000
    val largest = ratios.indices.sortedByDescending { ratios[it] }.take(300)
    val shown = ((ratios.indices step stride) + largest).distinct()
    val dots = Palette.blue.faded(0.5)
    val order = 1.0..draws.size.toDouble()
    val againstMean =
        Panel(
            LinearAxis("draw", order, whole = true),
            LinearAxis("weight / mean weight", 0.0..ratios.max()),
            listOf(Layer(Mark.DOTS, shown.map { it + 1.0 }, shown.map { ratios[it] }, dots), level(order, 1.0, "mean")),
            "Each weight against the mean",
            dot = 4,
        )
    val againstProposal =
        logDensities?.let { densities ->
            val live = shown.filter { logs[it].isFinite() }
            val layer = Layer(Mark.DOTS, live.map { densities[it] }, live.map { logs[it] }, dots)
            val x = LinearAxis("log density of the proposal", extent(layer.x))
            Panel(
                x,
                LinearAxis("log weight", extent(layer.y)),
                listOf(layer),
                "Log weight against the proposal",
                dot = 4,
            )
        }
    return Figure(title, "${draws.weights}", listOfNotNull(againstProposal, againstMean))
}

internal fun pointFigure(sets: List<Pair<String, Array<DoubleArray>>>, title: String): Figure {
    Check.that(sets.size in 1..MOST_PANELS, "sets", "number 1 to $MOST_PANELS", sets.size)
    val layers =
        sets.mapIndexed { index, (name, points) ->
            Check.that(points.isNotEmpty(), "the set \"$name\"", "hold a point", "empty")
            val shown = points.take(MOST_POINTS)
            shown.find { it.size != 2 || !it.all(Double::isFinite) }?.let {
                throw Check.failure("each point of \"$name\"", "be two finite numbers", it.contentToString())
            }
            Layer(Mark.DOTS, shown.map { it[0] }, shown.map { it[1] }, Palette[index].faded(0.55))
        }
    val x = LinearAxis("", extent(layers.flatMap { it.x }))
    val y = LinearAxis("", extent(layers.flatMap { it.y }))
    return Figure(
        title,
        "",
        layers.mapIndexed {
            index,
            layer,
            ->
            Panel(x, y, listOf(layer), sets[index].first, dot = 3)
        },
    )
}
