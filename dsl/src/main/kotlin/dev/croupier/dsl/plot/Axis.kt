package dev.croupier.dsl.plot

import java.math.BigDecimal
import java.text.DecimalFormat
import java.text.DecimalFormatSymbols
import java.util.Locale
import kotlin.math.*

/**
 * Maps values to the positions that XChart sees, and those back to labels. XChart loses its ticks on a range below
 * 1e-10, as a rare event's is, so it is only ever given positions of modest size. It widens the step between ticks
 * until their labels differ, so labels that round keep the ticks on whole numbers.
 */
internal sealed class Axis(val title: String) {
    /** The positions at the two ends. */
    abstract val ends: ClosedRange<Double>

    /** The least distance between ticks, in pixels. */
    open val spacing: Int = 60

    abstract fun position(value: Double): Double

    abstract fun label(position: Double): String
}

internal class LinearAxis(title: String, range: ClosedRange<Double>, private val whole: Boolean = false) : Axis(title) {
    private val size = max(abs(range.start), abs(range.endInclusive))
    private val slack =
        when {
            range.endInclusive - range.start > max(1e-14 * size, TINY) -> 0.0
            whole || size < TINY -> 1.0
            else -> size / 100
        }
    private val low = range.start - slack
    private val high = range.endInclusive + slack
    private val exponent = floor(log10(high / 2 - low / 2)).toInt()
    private val unit = 10.0.pow(exponent)
    private val origin = 100 * truncate(low / unit / 100)

    override val ends = position(low)..position(high)

    override fun position(value: Double): Double = value / unit - origin

    override fun label(position: Double): String {
        val units = BigDecimal(origin) + BigDecimal.valueOf(round(position * 1000).toLong(), 3)
        val value = units.scaleByPowerOfTen(exponent)
        val pattern =
            when {
                whole -> "#,##0"
                value.signum() == 0 || (high - low < 1e9 && size in 1e-4..1e9) -> "#,##0.##################"
                else -> "0.###############E0"
            }
        val text = DecimalFormat(pattern, DecimalFormatSymbols(Locale.ROOT)).format(value).lowercase()
        return if (text == "-0") "0" else text.replace('-', '−')
    }

    private companion object {
        const val TINY = 1e-300
    }
}

/** The [range] is widened, if need be, to show two powers of ten. */
internal class LogAxis(title: String, range: ClosedRange<Double>) : Axis(title) {
    override val ends =
        (position(range.start) to position(range.endInclusive)).let { (low, high) ->
            if (floor(high) > ceil(low)) low..high else floor(low)..max(ceil(high), floor(low) + 1)
        }

    override val spacing = 36

    override fun position(value: Double): Double = log10(value)

    override fun label(position: Double): String =
        when (val power = position.roundToInt()) {
            0 -> "1"
            1 -> "10"
            else -> "10" + "$power".map { if (it == '-') '⁻' else "⁰¹²³⁴⁵⁶⁷⁸⁹"[it.digitToInt()] }.joinToString("")
        }
}

/** One row for each name, from the top down: the value 0 is the first. */
internal class NameAxis(private val names: List<String>) : Axis("") {
    override val ends = -0.5..names.size - 0.5

    override val spacing = 10

    override fun position(value: Double): Double = names.lastIndex - value

    override fun label(position: Double): String {
        val row = position.roundToInt()
        val name = names.getOrNull(names.lastIndex - row)?.let { printable(it, 28) } ?: return "$row"
        // Names that were shortened to the same text must still differ.
        return " $name" + "\u200B".repeat(row)
    }
}

/** [text] on one line of at most [most] characters, with none that XML forbids. */
internal fun printable(text: String, most: Int = Int.MAX_VALUE): String {
    val codes =
        text.codePoints().toArray().map {
            when {
                Character.isISOControl(it) -> ' '.code
                it in 0xD800..0xDFFF || it in 0xFFFE..0xFFFF -> 0xFFFD
                else -> it
            }
        }
    val kept = if (codes.size > most) codes.take(most - 1) + '…'.code else codes
    return String(kept.toIntArray(), 0, kept.size)
}
