package dev.croupier.docs

/** A fenced block of Kotlin or Java, whose opening fence is on [line] of [page]. */
internal data class Snippet(val page: String, val line: Int, val language: String, val code: String) {
    /** The code pushed down to where it stands on the page, so that compilers and stack traces give its lines. */
    val aligned: String get() = "\n".repeat(line) + code

    override fun toString(): String = "$page:$line"
}

private val FENCE =
    Regex(
        """^([ \t>]*)(`{3,}|~{3,})[ \t]*(\w*)[^\n]*\n(.*?)(?:^[ \t>]*\2[`~]*[ \t]*$|\z)""",
        setOf(RegexOption.MULTILINE, RegexOption.DOT_MATCHES_ALL),
    )

internal fun snippetsOf(page: String, markdown: String): List<Snippet> {
    val text = markdown.replace("\r\n", "\n")
    return FENCE.findAll(text).map { block ->
        val margin = block.groupValues[1]
        val code = block.groupValues[4].lines().joinToString("\n") { it.removePrefix(margin.trimEnd()) }
        val line = 1 + text.take(block.range.first).count { it == '\n' }
        Snippet(page, line, block.groupValues[3].lowercase(), code)
    }.filter { it.language == "kotlin" || it.language == "java" }.toList()
}
