package dev.croupier.dsl.plot

import dev.croupier.internal.Check
import dev.croupier.internal.report.Histogram
import dev.croupier.internal.text.Digits
import dev.croupier.random.RandomStream
import dev.croupier.result.Summary

private const val MOST_NAMES = 8
private const val POINTS = 1500

/** Whole numbers are spread over this width, or their dots would hide each other. */
private const val JITTER = 0.6

internal fun pairFigure(summary: Summary, names: List<String>, title: String): Figure {
    val draws = summary.draws
    val chosen = names.ifEmpty { draws.names }
    Check.that(chosen.size in 2..MOST_NAMES, "names", "choose 2 to $MOST_NAMES quantities", "${chosen.size} of them")
    val histograms = chosen.map { Histogram(draws[it], draws.weights) }
    val sample = draws.resample(POINTS, 0)
    val random = RandomStream.of(1)
    val dots =
        chosen.mapIndexed { k, name ->
            sample[name].map { if (histograms[k].isWhole) it + JITTER * (random.nextUniform() - 0.5) else it }
        }
    val axes = chosen.mapIndexed { k, name -> LinearAxis(name, histograms[k].range, histograms[k].isWhole) }
    val panels =
        chosen.indices.flatMap { row ->
            List(row) { column ->
                val layer = Layer(Mark.DOTS, dots[column], dots[row], Palette.blue.faded(0.3))
                Panel(axes[column], axes[row], listOf(layer), dot = 3)
            } + histograms[row].panel(emptyList(), chosen[row], "density")
        }
    val (note, doubted) = summary.note(chosen)
    return Figure(
        title,
        "${Digits.count(POINTS.toDouble())} resampled from $note",
        panels,
        doubted,
        triangle = chosen.size,
    )
}
