package dev.croupier.dsl.plot

import dev.croupier.internal.Check
import dev.croupier.internal.report.Cumulative
import dev.croupier.internal.report.Histogram
import dev.croupier.internal.report.SensitivityTable
import dev.croupier.internal.text.Digits
import dev.croupier.result.Estimate
import dev.croupier.result.Sensitivity
import dev.croupier.result.Summary
import dev.croupier.result.WeightedDraws
import java.awt.Color

private const val MOST_CURVES = 6
private const val MOST_INPUTS = 15
private const val LEVEL = 0.95

internal fun weightedDrawFigure(draws: WeightedDraws, name: String, title: String): Figure {
    val panel = Histogram(draws[name], draws.weights).panel(emptyList(), name, "density")
    return Figure(title, "${draws.weights}", listOf(panel))
}

internal fun cumulativeFigure(summary: Summary, names: List<String>, title: String): Figure {
    Check.that(names.size in 1..MOST_CURVES, "names", "choose 1 to $MOST_CURVES quantities", "${names.size} of them")
    val curves = names.map { Cumulative(summary, it) }
    val layers =
        curves.flatMapIndexed { index, curve ->
            val colour = Palette[index]
            val x = curve.values.asList()
            val label = "95% interval at each value".takeIf { names.size == 1 }
            listOf(
                Layer(Mark.LINE, x, curve.shares.asList(), colour, names[index]),
                band(x, curve.lower.asList(), curve.upper.asList(), colour, label),
            )
        }
    val x = LinearAxis(names.singleOrNull().orEmpty(), extent(layers.flatMap { it.x }))
    val marks = if (names.size == 1) percentileMarks(summary, names[0]) else emptyList()
    val (note, doubted) = summary.note(names)
    val panel = Panel(x, LinearAxis("probability at or below", 0.0..1.0), layers + marks, dot = 9)
    return Figure(title, note, listOf(panel), doubted)
}

private fun percentileMarks(summary: Summary, name: String): List<Layer> =
    listOf(10, 50, 90).mapIndexed { index, percent ->
        val quantile = summary.quantile(name, percent / 100.0)
        val label = "P$percent ${Digits.format(quantile.value, quantile.standardError)}"
        val mark = if (quantile.isReliable) "" else "?"
        Layer(Mark.DOTS, listOf(quantile.value), listOf(percent / 100.0), Palette[index + 1], label + mark)
    }

internal fun tornadoFigure(shares: Sensitivity, title: String): Figure {
    val inputs = SensitivityTable.leading(shares, MOST_INPUTS)
    Check.that(shares.total(inputs[0]).value.isFinite(), "the indices", "have values", shares.total(inputs[0]))
    val layers =
        bars(inputs.map(shares::total), -0.19, Palette.blue, "total") +
            bars(inputs.map(shares::firstOrder), 0.19, Palette.red, "first order")
    val hidden = shares.inputs.size - inputs.size
    val note =
        "${Digits.counted(shares.evaluations, "evaluation")}; lines are 95% intervals" +
            (if (hidden > 0) "; $hidden smaller inputs are not shown" else "") +
            if (shares.isReliable) "" else "; UNRELIABLE: ${shares.warnings.first().cause}"
    val reach = extent(layers.flatMap { it.x })
    val range = reach.start.coerceAtLeast(-0.5)..reach.endInclusive.coerceAtMost(1.5)
    val x = LinearAxis("share of the variance of ${shares.output}", range)
    return Figure(title, note, listOf(Panel(x, NameAxis(inputs), layers)), !shares.isReliable)
}

/** A bar for each row, [shift] from its middle, as one polygon; and a line over each for its interval. */
private fun bars(indices: List<Estimate>, shift: Double, colour: Color, label: String): List<Layer> {
    val x = indices.flatMap { listOf(0.0, it.value, it.value, 0.0) }
    val y = indices.indices.flatMap { row -> listOf(-0.17, -0.17, 0.17, 0.17).map { row + shift + it } }
    val intervals =
        indices.mapIndexed { row, index ->
            val ends = index.interval(LEVEL).run { listOf(lower, upper) }
            Layer(Mark.LINE, ends, listOf(row + shift, row + shift), Palette.ink)
        }
    return listOf(Layer(Mark.AREA, x, y, colour.faded(0.6), label)) + intervals
}
