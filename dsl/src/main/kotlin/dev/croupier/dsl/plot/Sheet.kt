package dev.croupier.dsl.plot

import java.awt.Color
import java.awt.Font
import java.awt.Graphics2D
import java.awt.RenderingHints
import java.awt.font.FontRenderContext
import java.awt.geom.Ellipse2D
import java.awt.geom.Line2D
import kotlin.math.*

/** A figure laid out: title, note and legend, and then the panels in a grid. */
internal class Sheet(private val figure: Figure) {
    private val columns = figure.triangle.takeIf { it > 0 } ?: figure.panels.size.let { if (it == 4) 2 else min(it, 3) }

    /** The row and column of each panel. */
    private val cells =
        if (figure.triangle > 0) {
            List(columns) { row -> List(row + 1) { row to it } }.flatten()
        } else {
            List(figure.panels.size) { it / columns to it % columns }
        }
    private val rows = cells.last().first + 1

    val width: Int = max(WIDTH, NARROWEST * columns)

    private val panelHeight =
        when {
            figure.triangle > 0 -> width / columns * 7 / 8
            rows == 1 -> 400 - 40 * columns
            else -> 220
        }
    private val note = wrap(printable(figure.note, 400).split(' ')) { widthOf("$it ", font(13)) }
    private val legend =
        wrap(figure.panels.flatMap { it.layers }.filter { it.label != null }.distinctBy { it.label }, ::keyWidth)
    private val top = 38 + LINE * (note.size + legend.size) + 4

    val height: Int = top + rows * panelHeight + 4

    fun paint(g: Graphics2D) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON)
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON)
        g.color = Color.WHITE
        g.fillRect(0, 0, width, height)
        g.write(printable(figure.title, 76), MARGIN, 30, font(17, Font.BOLD), Palette.ink)
        note.forEachIndexed { row, words ->
            val colour = if (figure.warning) Palette.red else Palette.grey
            g.write(words.joinToString(" "), MARGIN, 51 + LINE * row, font(13), colour)
        }
        legend.forEachIndexed { row, keys ->
            keys.fold(MARGIN) { x, layer ->
                x + keyWidth(layer).also { g.key(layer, x, 53 + LINE * (note.size + row)) }
            }
        }
        figure.panels.forEachIndexed { index, panel -> g.panel(index, panel) }
    }

    private fun Graphics2D.panel(index: Int, panel: Panel) {
        val wide = (width - 20) / columns
        val heading = if (panel.title.isEmpty()) 0 else 22
        val x = 10 + wide * cells[index].second
        val y = top + panelHeight * cells[index].first + heading
        if (heading > 0) write(printable(panel.title, wide / 9), x + 10, y - 3, font(13, Font.BOLD), Palette.ink)
        val inside = create() as Graphics2D
        inside.translate(x, y)
        panel.toChart(wide, panelHeight - heading).paint(inside, wide, panelHeight - heading)
        inside.dispose()
    }

    private fun Graphics2D.key(layer: Layer, x: Int, baseline: Int) {
        val y = baseline - 4.5
        color = layer.colour
        stroke = strokeOf(layer.mark)
        when (layer.mark) {
            Mark.AREA -> fillRect(x, baseline - 10, 18, 11)
            Mark.DOTS -> fill(Ellipse2D.Double(x + 8.0, y - 4, 8.0, 8.0))
            else -> draw(Line2D.Double(x + 0.0, y, x + 18.0, y))
        }
        write(keyText(layer), x + 24, baseline, font(13), Palette.ink)
    }

    private fun Graphics2D.write(text: String, x: Int, baseline: Int, face: Font, colour: Color) {
        font = face
        color = colour
        if (text.isNotBlank()) drawString(text, x, baseline)
    }

    private fun keyText(layer: Layer) = printable(layer.label.orEmpty(), 60)

    private fun keyWidth(layer: Layer) = 44 + widthOf(keyText(layer), font(13))

    private fun widthOf(text: String, face: Font) =
        ceil(face.getStringBounds(text, FontRenderContext(null, true, true)).width).toInt()

    private fun <T> wrap(items: List<T>, widthOf: (T) -> Int): List<List<T>> {
        val lines = mutableListOf<MutableList<T>>()
        var used = WIDTH
        for (item in items.filter { it != "" }) {
            if (used + widthOf(item) > WIDTH - MARGIN) {
                lines.add(mutableListOf())
                used = MARGIN
            }
            lines.last().add(item)
            used += widthOf(item)
        }
        return lines
    }

    private companion object {
        const val WIDTH = 800
        const val NARROWEST = 240
        const val MARGIN = 20
        const val LINE = 20
    }
}
