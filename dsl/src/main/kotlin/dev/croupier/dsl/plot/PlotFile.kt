package dev.croupier.dsl.plot

import de.erichseifert.vectorgraphics2d.VectorGraphics2D
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor
import de.erichseifert.vectorgraphics2d.util.PageSize
import dev.croupier.internal.Check
import java.awt.image.BufferedImage
import java.io.ByteArrayOutputStream
import java.io.File
import javax.imageio.ImageIO
import javax.imageio.stream.MemoryCacheImageOutputStream

/** Where a plot goes. The path is checked at once, so that no run is wasted on a bad one. */
internal class PlotFile(path: String) {
    private val file = File(path).absoluteFile
    private val format = file.extension.lowercase()

    init {
        val quoted = "\"$path\""
        Check.that(format == "png" || format == "svg", "file", "end in .png or .svg", quoted)
        Check.that(!file.isDirectory, "file", "not be a folder", quoted)
        Check.that(file.parentFile.isDirectory, "file", "be in a folder that exists", quoted)
        Check.that((if (file.exists()) file else file.parentFile).canWrite(), "file", "be writable", quoted)
        // Otherwise Java looks for a screen, and fails for good if DISPLAY names one that has gone. It decides when
        // the first colour is made, so this cannot wait for the drawing.
        System.getProperties().putIfAbsent("java.awt.headless", "true")
    }

    /** Draws the whole picture first, so that a failure leaves an earlier file as it was. */
    fun save(figure: Figure) {
        val sheet = Sheet(figure)
        file.writeBytes(if (format == "png") png(sheet) else svg(sheet))
    }

    private fun png(sheet: Sheet): ByteArray {
        val image = BufferedImage(SHARPNESS * sheet.width, SHARPNESS * sheet.height, BufferedImage.TYPE_3BYTE_BGR)
        val graphics = image.createGraphics()
        graphics.scale(SHARPNESS.toDouble(), SHARPNESS.toDouble())
        sheet.paint(graphics)
        graphics.dispose()
        val bytes = ByteArrayOutputStream()
        MemoryCacheImageOutputStream(bytes).use { ImageIO.write(image, "png", it) }
        return bytes.toByteArray()
    }

    private fun svg(sheet: Sheet): ByteArray {
        val graphics = VectorGraphics2D()
        sheet.paint(graphics)
        val page = PageSize(sheet.width.toDouble(), sheet.height.toDouble())
        val bytes = ByteArrayOutputStream()
        SVGProcessor().getDocument(graphics.commands, page).writeTo(bytes)
        // The reader may lack this machine's font.
        return bytes.toString(Charsets.UTF_8).replace(FONT_FAMILY, "$0,sans-serif").toByteArray()
    }

    private companion object {
        /** Pixels to a point, for dense screens. */
        const val SHARPNESS = 2
        val FONT_FAMILY = Regex("font-family:&quot;[^&]*&quot;")
    }
}
