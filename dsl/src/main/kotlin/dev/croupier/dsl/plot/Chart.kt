package dev.croupier.dsl.plot

import org.knowm.xchart.XYChart
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle
import org.knowm.xchart.style.AxesChartStyler.TextAlignment
import org.knowm.xchart.style.lines.SeriesLines
import org.knowm.xchart.style.markers.SeriesMarkers
import java.awt.BasicStroke
import java.awt.Color
import java.awt.Font

internal fun font(size: Int, style: Int = Font.PLAIN): Font = Font(Font.SANS_SERIF, style, size)

internal fun strokeOf(mark: Mark): BasicStroke =
    if (mark == Mark.DASHES) {
        BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1f, floatArrayOf(6f, 4f), 0f)
    } else {
        BasicStroke(2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
    }

/** The panel's axes and layers. Its title and legend are the figure's to draw. */
internal fun Panel.toChart(width: Int, height: Int): XYChart {
    val chart = XYChart(width, height)
    chart.xAxisTitle = printable(x.title, width / 8)
    chart.yAxisTitle = printable(y.title, height / 8)
    style(chart)
    // XChart puts its ticks on the data if those are evenly spaced. These points are not, and are not seen.
    val uneven = listOf(0.0, 0.25, 1.0)
    val (across, up) = listOf(x, y).map { axis -> uneven.map { axis.ends.start + it * axis.ends.length } }
    chart.addSeries("frame", across, up).setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).marker = SeriesMarkers.NONE
    layers.forEachIndexed { index, layer -> add(chart, "$index", layer) }
    return chart
}

private val ClosedRange<Double>.length: Double get() = endInclusive - start

private fun Panel.style(chart: XYChart) {
    with(chart.styler) {
        isLegendVisible = false
        isChartTitleVisible = false
        chartBackgroundColor = Color.WHITE
        chartPadding = 10
        chartFontColor = Palette.ink
        isPlotBorderVisible = false
        plotContentSize = 0.95
        plotGridLinesColor = Palette.grid
        plotGridLinesStroke = BasicStroke(1f)
        isPlotTicksMarksVisible = false
        isAxisTicksMarksVisible = false
        isAxisTicksLineVisible = false
        axisTickPadding = 2
        axisTickLabelsColor = Palette.grey
        axisTickLabelsFont = font(12)
        axisTitleFont = font(13)
        isXAxisTitleVisible = x.title.isNotBlank()
        isYAxisTitleVisible = y.title.isNotBlank()
        yAxisLabelAlignment = TextAlignment.Right
        markerSize = dot
        xAxisMin = x.ends.start
        xAxisMax = x.ends.endInclusive
        yAxisMin = y.ends.start
        yAxisMax = y.ends.endInclusive
        xAxisTickMarkSpacingHint = if (chart.width > 400) x.spacing * 3 / 2 else x.spacing
        yAxisTickMarkSpacingHint = minOf(y.spacing, 44)
        setxAxisTickLabelsFormattingFunction(x::label)
        setyAxisTickLabelsFormattingFunction(y::label)
    }
}

private fun Panel.add(chart: XYChart, name: String, layer: Layer) {
    // What lies beyond the axes is clipped, so it need only be far enough away to leave at the right angle.
    fun Axis.place(value: Double) =
        position(value).coerceIn(ends.start - 20 * ends.length, ends.endInclusive + 20 * ends.length)

    val points =
        layer.x.indices.map { x.place(layer.x[it]) to y.place(layer.y[it]) }
            .filter { (across, up) -> !across.isNaN() && !up.isNaN() }
    if (points.isEmpty()) return
    val dotted = layer.mark == Mark.DOTS || layer.mark == Mark.LINE_AND_DOTS
    with(chart.addSeries(name, points.map { it.first }, points.map { it.second })) {
        xySeriesRenderStyle =
            when (layer.mark) {
                Mark.DOTS -> XYSeriesRenderStyle.Scatter
                Mark.AREA -> XYSeriesRenderStyle.PolygonArea
                else -> XYSeriesRenderStyle.Line
            }
        marker = if (dotted) SeriesMarkers.CIRCLE else SeriesMarkers.NONE
        markerColor = layer.colour
        fillColor = layer.colour
        lineColor = layer.colour
        lineStyle = if (layer.mark == Mark.AREA) SeriesLines.NONE else strokeOf(layer.mark)
    }
}
