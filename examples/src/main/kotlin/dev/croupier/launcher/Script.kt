package dev.croupier.launcher

import kotlinx.coroutines.runBlocking
import org.jetbrains.kotlin.mainKts.COMPILED_SCRIPTS_CACHE_DIR_PROPERTY
import org.jetbrains.kotlin.mainKts.MainKtsScript
import java.io.File
import kotlin.script.experimental.api.CompiledScript
import kotlin.script.experimental.api.ResultValue
import kotlin.script.experimental.api.ScriptDiagnostic
import kotlin.script.experimental.api.compilerOptions
import kotlin.script.experimental.api.constructorArgs
import kotlin.script.experimental.api.valueOr
import kotlin.script.experimental.host.toScriptSource
import kotlin.script.experimental.jvm.BasicJvmScriptEvaluator
import kotlin.script.experimental.jvm.updateClasspath
import kotlin.script.experimental.jvmhost.JvmScriptCompiler
import kotlin.script.experimental.jvmhost.createJvmScriptDefinitionFromTemplate
import kotlin.system.exitProcess

/** Runs the `.main.kts` file named by the first argument, for `examples/run`, and hands it the others. */
fun main(args: Array<String>) {
    val script = File(args.first())
    // Kotlin's own cache notices no change in the library, and two writers can spoil it.
    System.setProperty(COMPILED_SCRIPTS_CACHE_DIR_PROPERTY, "")
    val definition =
        createJvmScriptDefinitionFromTemplate<MainKtsScript>(
            compilation = {
                updateClasspath(System.getProperty("java.class.path").split(File.pathSeparator).map(::File))
                compilerOptions.append("-jvm-target", "17")
            },
            evaluation = { constructorArgs(args.drop(1).toTypedArray()) },
        )
    val source = script.absoluteFile.toScriptSource()

    fun compile(): CompiledScript =
        runBlocking { JvmScriptCompiler()(source, definition.compilationConfiguration) }
            .valueOr { fail(script, it.reports) }

    val cache = System.getProperty("croupier.scriptCache")?.let { ScriptCache(File(it)) }
    val compiled = cache?.getOrCompile(source, ::compile) ?: compile()
    val outcome =
        runBlocking { BasicJvmScriptEvaluator()(compiled, definition.evaluationConfiguration) }
            .valueOr { fail(script, it.reports) }
            .returnValue
    if (outcome is ResultValue.Error) {
        System.err.print(withoutLauncherFrames(outcome.error).stackTraceToString())
        exitProcess(1)
    }
}

private fun fail(script: File, reports: List<ScriptDiagnostic>): Nothing {
    reports.filter { it.severity >= ScriptDiagnostic.Severity.WARNING }.forEach {
        System.err.println(describe(script, it))
    }
    exitProcess(1)
}

/** As a compiler would put it: place, message, the line itself and a caret. */
private fun describe(script: File, report: ScriptDiagnostic): String {
    val file = report.sourcePath?.let(::File)?.takeIf { it.isFile && it != script.absoluteFile } ?: script
    val message = "${report.severity.name.lowercase()}: ${report.message}"
    val start = report.location?.start ?: return "$file: $message"
    val line = file.readLines().getOrElse(start.line - 1) { "" }
    val margin = line.take(maxOf(start.col - 1, 0)).replace(Regex("[^\t]"), " ")
    return "$file:${start.line}:${start.col}: $message\n$line\n$margin^"
}

private fun withoutLauncherFrames(error: Throwable): Throwable {
    val outermost = error.stackTrace.indexOfLast { it.fileName.orEmpty().endsWith(".kts") }
    if (outermost >= 0) error.stackTrace = error.stackTrace.copyOfRange(0, outermost + 1)
    return error
}
