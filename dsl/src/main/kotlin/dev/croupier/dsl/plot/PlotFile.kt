package dev.croupier.dsl.plot

import dev.croupier.dsl.Plot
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
    }

    /** Draws the whole picture first, so that a failure leaves an earlier file as it was. */
    fun save(plot: Plot) = file.writeBytes(if (format == "png") png(plot.toImage()) else plot.toSvg().toByteArray())

    private fun png(image: BufferedImage): ByteArray {
        val bytes = ByteArrayOutputStream()
        MemoryCacheImageOutputStream(bytes).use { ImageIO.write(image, "png", it) }
        return bytes.toByteArray()
    }
}
