package dev.croupier.dsl.plot

import dev.croupier.Comparison
import dev.croupier.internal.Check
import dev.croupier.internal.text.Digits
import dev.croupier.result.Estimate
import dev.croupier.sequence.Filtered
import kotlin.math.*

private const val LEVEL = 0.95
private const val MOST_RUNS_SHOWN = 300

internal fun checkTruth(truth: Double) = Check.that(!truth.isInfinite(), "truth", "be finite, or NaN if unknown", truth)

private val Estimate.draws: Double get() = (evaluations - warmUpEvaluations).toDouble()

internal fun runningFigure(estimates: List<Estimate>, truth: Double, title: String?): Figure {
    checkTruth(truth)
    Check.that(estimates.isNotEmpty(), "estimates", "hold an estimate", "empty")
    val last = estimates.last()
    val known = estimates.filter { it.value.isFinite() && it.draws > 0 }
    Check.that(known.isNotEmpty(), "estimates", "hold one with a value", last)
    // The first few draws swing so widely that they would flatten all that follows.
    val shown = known.dropWhile { it.draws < 100 }.takeIf { it.size >= 8 } ?: known
    val n = shown.map { it.draws }
    val values = shown.map { it.value }
    val intervals = shown.map { it.interval(LEVEL) }
    val doubted = shown.filterNot { it.isReliable }
    val framed = intervals.filterIndexed { i, _ -> shown[i].isReliable || doubted.size == shown.size }
    val warmUp = last.warmUpEvaluations.toDouble()
    val x = LogAxis("evaluations" + if (warmUp > 0) " after a warm-up of ${Digits.count(warmUp)}" else "", extent(n))
    val layers =
        listOfNotNull(
            Layer(if (n.size > 1) Mark.LINE else Mark.DOTS, n, values, Palette.blue, "estimate"),
            band(n, intervals.map { it.lower }, intervals.map { it.upper }, Palette.blue, "95% interval"),
            level(extent(n), truth, "right answer").takeUnless { truth.isNaN() },
            Layer(Mark.DOTS, doubted.map { it.draws }, doubted.map { it.value }, Palette.red, "unreliable")
                .takeIf { doubted.isNotEmpty() },
        )
    val y = LinearAxis(last.name, extent(values + truth + framed.flatMap { listOf(it.lower, it.upper) }))
    val panel = Panel(x, y, layers)
    return Figure(title ?: "Running estimate: ${last.name}", "$last", listOf(panel), warning = !last.isReliable)
}

/** The named curves as layers, without the points that a log axis cannot show. */
private fun layersOf(curves: List<Pair<String, Map<out Number, Double>>>, logX: Boolean, logY: Boolean): List<Layer> {
    Check.that(curves.isNotEmpty(), "curves", "hold a curve", "empty")
    val layers =
        curves.mapIndexed { index, (name, curve) ->
            val points =
                curve.map { (x, y) -> x.toDouble() to y }
                    .filter { (x, y) -> x.isFinite() && y.isFinite() && (x > 0 || !logX) && (y > 0 || !logY) }
                    .sortedBy { it.first }
            val mark = if (points.size > 40) Mark.LINE else Mark.LINE_AND_DOTS
            val label = if (points.isEmpty()) "$name (nothing to show)" else name
            Layer(mark, points.map { it.first }, points.map { it.second }, Palette[index], label)
        }
    val rule = "hold a point that is finite" + if (logY) ", and positive on a log axis" else ""
    Check.that(layers.any { it.x.isNotEmpty() }, "curves", rule, curves.map { it.first })
    return layers
}

internal fun errorFigure(
    curves: List<Pair<String, Map<out Number, Double>>>,
    slopes: List<Double>,
    measure: String,
    title: String,
): Figure {
    val layers = layersOf(curves, logX = true, logY = true)
    val across = extent(layers.flatMap { it.x })
    val up = extent(layers.flatMap { it.y })
    val guides =
        slopes.mapIndexed { index, slope ->
            Check.finite("each slope", slope)
            // Each starts just above the curve that falls most like it.
            val like = layers.filter { it.x.isNotEmpty() }.minBy { abs(it.slope() - slope) }
            val x = listOf(like.x.first(), across.endInclusive)
            val y = x.map { 1.6 * like.y.first() * (it / x[0]).pow(slope) }
            val label = "slope ${Digits.format(slope, 0.0)}".replace('-', '−')
            Layer(Mark.DASHES, x, y, Palette.ink.faded(1 - 0.75 * index / slopes.size), label)
        }
    val y = LogAxis(measure, up.start..up.endInclusive * 1.6)
    return Figure(title, "", listOf(Panel(LogAxis("evaluations", across), y, layers + guides, dot = 7)))
}

private fun Layer.slope(): Double = ln(y.last() / y.first()) / ln(x.last() / x.first())

internal fun curveFigure(
    curves: List<Pair<String, Map<out Number, Double>>>,
    x: String,
    y: String,
    logY: Boolean,
    title: String,
): Figure {
    val layers = layersOf(curves, logX = false, logY = logY)
    val across = layers.flatMap { it.x }
    val up = extent(layers.flatMap { it.y })
    val horizontal = LinearAxis(x, extent(across), whole = across.all { it == round(it) })
    return Figure(
        title,
        "",
        listOf(Panel(horizontal, if (logY) LogAxis(y, up) else LinearAxis(y, up), layers, dot = 7)),
    )
}

internal fun methodFigure(comparison: Comparison, title: String): Figure {
    val results = comparison.results.values.toList()
    val truth = results.first().truth
    val shown = results.map { it.estimates.take(MOST_RUNS_SHOWN) }
    // Steps of the golden ratio spread a method's runs evenly over its row.
    val runs =
        shown.flatMapIndexed {
            row,
            all,
            ->
            all.mapIndexed { i, run -> run to row + (i * 0.618034 % 1 - 0.5) / 2 }
        }
    val (sound, doubted) = runs.filter { it.first.value.isFinite() }.partition { it.first.isReliable }
    val layers =
        listOf(Triple(sound, Palette.blue, "one run"), Triple(doubted, Palette.red, "one run, flagged unreliable"))
            .filter { it.first.isNotEmpty() }
            .map { (some, colour, label) ->
                Layer(Mark.DOTS, some.map { it.first.value }, some.map { it.second }, colour.faded(0.65), label)
            }
    Check.that(layers.isNotEmpty(), "the comparison", "hold a run with a value", runs.first().first)
    val rows = listOf(-0.5, results.size - 0.5)
    val answer = Layer(Mark.DASHES, listOf(truth, truth), rows, Palette.ink, "reference value")
    val bulk =
        shown.map { all -> all.map { it.value }.filter(Double::isFinite).toDoubleArray() }
            .filter { it.isNotEmpty() }
            .flatMap { values -> histogramOf(values).range.let { kept -> values.filter { it in kept } } }
    val range = extent(bulk + truth)
    val beyond = layers.flatMap { it.x }.count { it !in range }
    val note =
        comparison.results.entries.joinToString("; ", "RMS error: ") { (name, each) ->
            "$name ${Digits.format(each.rmsError, each.rmsError)}"
        } + if (beyond > 0) ". Runs beyond the axis: $beyond" else ""
    val x = LinearAxis(runs.first().first.name, range)
    return Figure(title, note, listOf(Panel(x, NameAxis(comparison.results.keys.toList()), layers + answer, dot = 6)))
}

internal fun filteredFigure(steps: List<Filtered>, name: String, observed: List<Double?>, title: String): Figure {
    Check.that(steps.isNotEmpty(), "steps", "hold a step", "empty")
    val rule = "be empty or hold one value for each of the ${steps.size} steps"
    Check.that(observed.isEmpty() || observed.size == steps.size, "observed", rule, "${observed.size} values")
    val t = steps.map { it.step.toDouble() }
    val means = steps.map { it[name].value }
    val (lower, upper) = listOf(-2, 2).map { k -> steps.map { it[name].value + k * it.standardDeviation(name) } }
    val seen = observed.map { it ?: Double.NaN }
    val layers =
        listOfNotNull(
            Layer(Mark.LINE, t, means, Palette.blue, "filtered mean"),
            band(t, lower, upper, Palette.blue, "two standard deviations"),
            Layer(Mark.DOTS, t, seen, Palette.ink, "observed").takeIf { seen.isNotEmpty() },
        )
    val panel =
        Panel(LinearAxis("step", extent(t), whole = true), LinearAxis(name, extent(lower + upper + seen)), layers)
    val doubted = steps.count { !it[name].isReliable }
    return Figure(title, if (doubted > 0) "UNRELIABLE at $doubted of the steps" else "", listOf(panel), doubted > 0)
}
