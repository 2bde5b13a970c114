package dev.croupier.dsl.plot

import org.apache.batik.svggen.DefaultErrorHandler
import org.apache.batik.svggen.DefaultExtensionHandler
import org.apache.batik.svggen.DefaultStyleHandler
import org.apache.batik.svggen.ImageHandlerBase64Encoder
import org.apache.batik.svggen.SVGGeneratorContext
import org.apache.batik.svggen.SVGGraphics2D
import org.apache.batik.svggen.SVGIDGenerator
import java.awt.Dimension
import java.io.StringWriter
import java.text.DecimalFormat
import java.text.DecimalFormatSymbols
import java.util.Locale
import javax.xml.parsers.DocumentBuilderFactory
import javax.xml.transform.OutputKeys
import javax.xml.transform.TransformerFactory
import javax.xml.transform.dom.DOMSource
import javax.xml.transform.stream.StreamResult

/** The figure as one `svg` element. Text goes in as nodes of a document, so the XML writer escapes it. */
internal fun svgOf(figure: Figure): String {
    val sheet = Sheet(figure)
    val graphics = SVGGraphics2D(SvgContext(figure), false)
    graphics.svgCanvasSize = Dimension(sheet.width, sheet.height)
    sheet.paint(graphics)
    val root = graphics.root
    root.setAttributeNS(null, "viewBox", "0 0 ${sheet.width} ${sheet.height}")
    // Batik's own writer adds a DOCTYPE, which has no place inside a page and sends XML parsers to the network.
    val writer = TransformerFactory.newDefaultInstance().newTransformer()
    writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes")
    return StringWriter().also { writer.transform(DOMSource(root), StreamResult(it)) }.toString()
}

private class SvgContext(figure: Figure) :
    SVGGeneratorContext(DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument()) {
    init {
        // Plots in one page share their ids, and would otherwise be clipped by each other's frames.
        val mark = Integer.toHexString(figure.contents().hashCode())
        idGenerator =
            object : SVGIDGenerator() {
                override fun generateID(prefix: String?) = "${super.generateID(prefix)}-$mark"
            }
        extensionHandler = DefaultExtensionHandler()
        imageHandler = ImageHandlerBase64Encoder()
        styleHandler = DefaultStyleHandler()
        errorHandler = DefaultErrorHandler()
        // Batik's formats are shared by all threads.
        decimalFormat = DecimalFormat("0.##", DecimalFormatSymbols(Locale.ROOT))
    }
}

private fun Figure.contents(): List<Any> =
    listOf(title, note, triangle) +
        panels.map { panel ->
            listOf(panel.title, panel.x.title, panel.y.title, panel.layers.map { listOf(it.x, it.y, it.label) })
        }
