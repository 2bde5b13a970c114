package dev.croupier.examples.gallery

import java.io.ByteArrayOutputStream
import java.io.File
import java.io.PrintStream
import java.lang.management.ManagementFactory
import java.util.Locale
import kotlin.system.exitProcess
import kotlin.time.DurationUnit
import kotlin.time.measureTimedValue

internal val galleryFolder: File = checkout.resolve("examples/target/gallery")

/** What an example printed, ending in a stack trace if it [failed]. */
internal class Outcome(val example: Example, val output: String, val seconds: Double, val failed: Boolean)

/**
 * Runs one example, or all of them for "gallery", and returns the exit status. Examples save their pictures where they
 * stand, and a JVM cannot move, so this starts another in [folder].
 */
internal fun runInFolder(folder: File, name: String): Int {
    check(folder.mkdirs() || folder.isDirectory) { "cannot make the folder $folder" }
    val java = File(System.getProperty("java.home"), "bin/java").path
    val options = ManagementFactory.getRuntimeMXBean().inputArguments + "-Dcroupier.root=$checkout"
    val classPath = System.getProperty("java.class.path").split(File.pathSeparator).map { File(it).absolutePath }
    val program = listOf("-cp", classPath.joinToString(File.pathSeparator), "dev.croupier.examples.gallery.GalleryKt")
    val builder = ProcessBuilder(listOf(java) + options + program + name).directory(folder).redirectErrorStream(true)
    // Its options are among the ones above already.
    builder.environment().remove("JDK_JAVA_OPTIONS")
    val process = builder.start()
    Runtime.getRuntime().addShutdownHook(Thread(process::destroy))
    process.inputReader().forEachLine { if (!it.startsWith("WARNING: Using incubator modules")) println(it) }
    return process.waitFor()
}

/** The other JVM of [runInFolder]. */
fun main(args: Array<String>) {
    // The examples' own figures should read like the library's, which are alike everywhere.
    Locale.setDefault(Locale.ROOT)
    val example = catalogue.find { it.name == args.single() }
    if (example == null) exitProcess(if (writeGallery()) 0 else 1)
    println("${example.title}\n")
    example.run()
    println("\nSource:  ${checkout.resolve("examples/src/main/${example.path}")}")
    example.pictures.forEach { println("Picture: ${File(it).absolutePath}") }
}

private fun writeGallery(): Boolean {
    val outcomes =
        catalogue.mapIndexed { index, example ->
            outcomeOf(example).also {
                println("%2d/%d  %-24s %4.1f s".format(index + 1, catalogue.size, example.name, it.seconds))
                if (it.failed) println("FAILED\n${it.output}")
            }
        }
    val page = File("index.html").absoluteFile
    page.writeText(pageOf(outcomes))
    println("\nOpen ${page.toPath().toUri()}")
    return outcomes.none { it.failed }
}

private fun outcomeOf(example: Example): Outcome {
    example.pictures.forEach { File(it).delete() }
    val printed = ByteArrayOutputStream()
    val console = System.out
    System.setOut(PrintStream(printed, true, Charsets.UTF_8))
    val (result, time) = measureTimedValue { runCatching(example::run) }
    System.setOut(console)
    val output = printed.toString(Charsets.UTF_8) + result.exceptionOrNull()?.stackTraceToString().orEmpty()
    return Outcome(example, output.trimEnd(), time.toDouble(DurationUnit.SECONDS), result.isFailure)
}
