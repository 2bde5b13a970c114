package dev.croupier.dsl.plot

import java.awt.Color

/** Colours after Okabe and Ito, which colour-blind readers can tell apart. */
internal object Palette {
    init {
        // Otherwise Java looks for a screen, and fails for good if DISPLAY names one that has gone. It decides when
        // the first colour is made, so this cannot wait for the drawing.
        System.getProperties().putIfAbsent("java.awt.headless", "true")
    }

    val blue = Color(0x0072B2)
    val red = Color(0xD55E00)
    val green = Color(0x009E73)
    val ink = Color(0x1F2933)
    val grey = Color(0x66727F)
    val grid = Color(0xE9ECEF)
    private val series = listOf(blue, red, green, Color(0xCC79A7), Color(0xE69F00), Color(0x56B4E9))

    operator fun get(index: Int): Color = series[index % series.size]
}

internal fun Color.faded(opacity: Double): Color = Color(red, green, blue, (255 * opacity).toInt())

internal enum class Mark { LINE, DASHES, DOTS, LINE_AND_DOTS, AREA }

/** One series. An [Mark.AREA] is the polygon through its points. Without a [label] it is not in the legend. */
internal class Layer(
    val mark: Mark,
    val x: List<Double>,
    val y: List<Double>,
    val colour: Color,
    val label: String? = null,
)

internal class Panel(val x: Axis, val y: Axis, val layers: List<Layer>, val title: String = "", val dot: Int = 5)

/**
 * A picture as plain data. The [note] goes under the title, in red if it is a [warning]. If [triangle] is not 0, the
 * panels fill the lower triangle of a square grid of that side, row by row.
 */
internal class Figure(
    val title: String,
    val note: String,
    val panels: List<Panel>,
    val warning: Boolean = false,
    val triangle: Int = 0,
)

internal fun band(x: List<Double>, lower: List<Double>, upper: List<Double>, colour: Color, label: String?): Layer =
    Layer(Mark.AREA, x + x.reversed(), lower + upper.reversed(), colour.faded(0.2), label)

internal fun curve(range: ClosedRange<Double>, colour: Color, label: String, height: (Double) -> Double): Layer {
    val x = List(400) { range.start + (range.endInclusive - range.start) * (it + 0.5) / 400 }
    return Layer(Mark.LINE, x, x.map(height), colour, label)
}

internal fun level(range: ClosedRange<Double>, y: Double, label: String?): Layer =
    Layer(Mark.DASHES, listOf(range.start, range.endInclusive), listOf(y, y), Palette.ink, label)

/** From the least finite value to the greatest. */
internal fun extent(values: Iterable<Double>): ClosedRange<Double> {
    val finite = values.filter(Double::isFinite)
    return if (finite.isEmpty()) 0.0..1.0 else finite.min()..finite.max()
}
