package dev.croupier.dsl

import dev.croupier.dsl.plot.Figure
import dev.croupier.dsl.plot.PlotFile
import dev.croupier.dsl.plot.Sheet
import dev.croupier.dsl.plot.svgOf
import dev.croupier.internal.Check
import java.awt.image.BufferedImage

/** A plot in memory. It never changes, and drawing it needs no screen. */
public class Plot internal constructor(private val figure: Figure) {
    /** A new image, with [scale] pixels to a point. A Kotlin notebook shows it if it is a cell's last value. */
    @JvmOverloads
    public fun toImage(scale: Int = 2): BufferedImage {
        Check.between("scale", scale, 1, 8)
        val sheet = Sheet(figure)
        val image = BufferedImage(scale * sheet.width, scale * sheet.height, BufferedImage.TYPE_3BYTE_BGR)
        val graphics = image.createGraphics()
        graphics.scale(scale.toDouble(), scale.toDouble())
        sheet.paint(graphics)
        graphics.dispose()
        return image
    }

    /** One `svg` element, for a file or to go inside a page. Titles and names are escaped. */
    public fun toSvg(): String = svgOf(figure)

    /** Writes PNG or SVG, as the [file]'s name ends. */
    public fun save(file: String): Unit = PlotFile(file).save(this)

    override fun toString(): String = "Plot \"${figure.title}\": see it with toImage(), toSvg() or save(file)"
}
