package dev.croupier.examples.gallery

import java.io.File
import java.lang.reflect.InvocationTargetException

internal val checkout: File = File(System.getProperty("croupier.root", ".")).absoluteFile.normalize()

/**
 * An ordinary program, which knows nothing of the gallery. Its opening comment gives a title and then a question, and
 * its pictures are the PNG files that it names.
 *
 * @property path from `examples/src/main`
 */
internal class Example(val section: String, val path: String) {
    private val file = checkout.resolve("examples/src/main/$path")
    private val heading: List<String> get() = source.lines().takeWhile { it.startsWith("//") }.map { it.drop(2).trim() }

    val name: String = file.name.substringBefore('.').replace(Regex("(?<=.)(?=[A-Z])"), "-").lowercase()
    val language: String = mapOf("kt" to "Kotlin", "kts" to "Kotlin script", "java" to "Java").getValue(file.extension)
    val source: String by lazy { file.readText() }
    val title: String get() = heading.first()
    val question: String get() = heading.drop(1).joinToString(" ")
    val pictures: List<String> get() = Regex("\"([\\w-]+\\.png)\"").findAll(source).map { it.groupValues[1] }.toList()

    fun run() {
        if (file.extension == "kts") return dev.croupier.launcher.main(arrayOf(file.path))
        val type =
            path.substringAfter('/').substringBefore('.').replace('/', '.') + if (language == "Java") "" else "Kt"
        try {
            Class.forName(type).getMethod("main", Array<String>::class.java).invoke(null, emptyArray<String>())
        } catch (e: InvocationTargetException) {
            throw e.cause ?: e
        }
    }
}
