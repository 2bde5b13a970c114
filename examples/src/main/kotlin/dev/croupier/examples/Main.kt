package dev.croupier.examples

import dev.croupier.examples.gallery.Example
import dev.croupier.examples.gallery.catalogue
import dev.croupier.examples.gallery.galleryFolder
import dev.croupier.examples.gallery.nearMatches
import dev.croupier.examples.gallery.runInFolder
import kotlin.system.exitProcess

/** What the launcher runs when it is not given a file. */
fun main(args: Array<String>) {
    val name = args.firstOrNull()
    when {
        name == null -> welcome()
        args.size > 1 -> refuse("Give one name, but there were ${args.size}: ${args.joinToString(" ")}")
        name == "list" -> list()
        name == "gallery" || catalogue.any { it.name == name } -> exitProcess(runInFolder(galleryFolder, name))
        else -> refuse("There is no example named \"$name\"." + suggestion(name))
    }
}

private fun list() {
    val width = catalogue.maxOf { it.name.length }
    for ((section, examples) in catalogue.groupBy(Example::section)) {
        println(section)
        examples.forEach { println("  ${it.name.padEnd(width)}  ${it.title} (${it.language})") }
    }
}

private fun suggestion(name: String): String {
    val near = nearMatches(name, catalogue.map { it.name } + listOf("list", "gallery"))
    return if (near.isEmpty()) "" else " Did you mean ${near.joinToString(" or ")}?"
}

private fun refuse(reason: String): Nothing {
    System.err.println("$reason\nexamples/run list names them all, and examples/run --help says what else it runs.")
    exitProcess(2)
}
