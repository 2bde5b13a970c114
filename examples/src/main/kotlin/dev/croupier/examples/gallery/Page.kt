package dev.croupier.examples.gallery

import java.util.Locale

private const val KEYWORDS =
    "package|import|private|public|static|const|inline|class|fun|val|var|void|new|by|" +
        "for|in|if|else|return|true|false|null"

/** For each style, what it marks. The first to match wins. */
private val CODE =
    mapOf(
        "comment" to """//.*|/\*\*.*\*/""",
        "string" to """"(?:\\.|\$\{[^}\n]*}|[^"\\\n])*"""",
        "keyword" to """\b(?:$KEYWORDS)\b""",
        "number" to """\b\d[\d_]*(?:\.\d+)?(?:e-?\d+)?\b""",
    )
private val OUTPUT = mapOf("exact" to """\b(?:exact|reference)\b.*""", "doubt" to "UNRELIABLE.*")

/** The gallery as one page, which needs nothing but the pictures beside it. */
internal fun pageOf(outcomes: List<Outcome>): String {
    val style = checkNotNull(Outcome::class.java.getResource("gallery.css")).readText()
    val sections = outcomes.groupBy { it.example.section }
    val contents =
        sections.entries.joinToString("\n") { (section, members) ->
            "<h2>${escape(section)}</h2>\n" +
                members.joinToString("\n") { """<a href="#${it.example.name}">${escape(it.example.title)}</a>""" }
        }
    val body =
        sections.entries.joinToString("\n") { (section, members) ->
            "<h2>${escape(section)}</h2>\n" + members.joinToString("\n", transform = ::articleOf)
        }
    return lines(
        "<!DOCTYPE html>",
        """<html lang="en-GB"><head><meta charset="utf-8">""",
        """<meta name="viewport" content="width=device-width, initial-scale=1">""",
        "<title>Croupier gallery</title><style>\n$style</style></head><body>",
        "<nav>\n$contents\n</nav>",
        "<main><header><h1>Croupier gallery</h1>",
        "<p>Monte Carlo estimates, with error bars that can be trusted. Each of these ${outcomes.size} programs is",
        "shown whole, with what it printed and drew on this machine.",
        """The right answers are <span class="exact">green</span>.</p></header>""",
        body,
        "</main></body></html>\n",
    )
}

private fun articleOf(outcome: Outcome): String {
    val example = outcome.example
    val pictures = if (outcome.failed) emptyList() else example.pictures
    val time = if (outcome.failed) """<b class="doubt">FAILED</b>""" else "%.1f s".format(Locale.ROOT, outcome.seconds)
    return lines(
        """<article id="${example.name}">""",
        "<h3>${escape(example.title)}</h3>",
        "<p>${escape(example.question)}</p>",
        """<div class="sides"><div><div class="pictures">""",
        pictures.joinToString("\n") { """<a href="$it"><img src="$it" alt="Plot: ${escape(example.title)}"></a>""" },
        "</div><h4><code>examples/run ${example.name}</code><span>$time</span></h4>",
        """<pre class="output">${highlight(outcome.output, OUTPUT)}</pre>""",
        "</div><div>",
        "<h4><code>examples/src/main/${escape(example.path)}</code><span>${example.language}</span></h4>",
        """<pre class="source">${highlight(example.source.trimEnd(), CODE)}</pre>""",
        "</div></div></article>",
    )
}

private fun lines(vararg lines: String) = lines.joinToString("\n")

private fun escape(text: String) =
    text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")

private fun highlight(text: String, styles: Map<String, String>): String =
    buildString {
        var done = 0
        for (match in Regex(styles.entries.joinToString("|") { "(?<${it.key}>${it.value})" }).findAll(text)) {
            val style = styles.keys.first { match.groups[it] != null }
            append(escape(text.substring(done, match.range.first)))
            append("""<span class="$style">${escape(match.value)}</span>""")
            done = match.range.last + 1
        }
        append(escape(text.substring(done)))
    }
