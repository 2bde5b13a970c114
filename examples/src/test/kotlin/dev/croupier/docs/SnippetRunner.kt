package dev.croupier.docs

import org.jetbrains.kotlin.cli.common.ExitCode
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler
import java.io.ByteArrayOutputStream
import java.io.File
import java.io.PrintStream
import java.lang.reflect.InvocationTargetException
import java.net.URLClassLoader
import javax.tools.ToolProvider

/** Compiles and runs snippets in this JVM. The Kotlin ones share one run of the compiler, which is slow to start. */
internal class SnippetRunner(private val snippets: List<Snippet>, private val folder: File) {
    private val classPath = System.getProperty("java.class.path")
    private val scriptClasses = folder.resolve("scripts")
    private val scriptErrors by lazy { compileScripts(snippets.filter { it.language == "kotlin" }) }

    /** Returns what the snippet printed, or throws an [AssertionError] that names its page and line. */
    fun run(snippet: Snippet): String {
        val program = if (snippet.language == "kotlin") script(snippet) else javaProgram(snippet)
        val printed = ByteArrayOutputStream()
        val console = System.out
        System.setOut(PrintStream(printed, true, Charsets.UTF_8))
        try {
            program()
        } catch (e: InvocationTargetException) {
            throw AssertionError("$snippet threw ${e.cause}\n${printed.toString(Charsets.UTF_8)}", e)
        } finally {
            System.setOut(console)
        }
        return printed.toString(Charsets.UTF_8)
    }

    private fun nameOf(snippet: Snippet) = "Snippet${snippets.indexOf(snippet)}"

    private fun load(classes: File, name: String) =
        URLClassLoader(arrayOf(classes.toURI().toURL()), javaClass.classLoader).loadClass(name)

    private fun script(snippet: Snippet): () -> Unit {
        scriptErrors[snippet]?.let { throw AssertionError("$snippet does not compile:\n$it") }
        val type = load(scriptClasses, "${nameOf(snippet).lowercase()}.${nameOf(snippet)}")
        return { type.getConstructor(Array<String>::class.java).newInstance(emptyArray<String>()) }
    }

    /** Returns the errors by snippet. One error stops all output, so the sound snippets are then compiled again. */
    private fun compileScripts(scripts: List<Snippet>): Map<Snippet, String> {
        if (scripts.isEmpty()) return emptyMap()
        val sources = scripts.associateWith { folder.resolve("${nameOf(it)}.kts") }
        for ((snippet, file) in sources) {
            // A package each keeps the scripts apart. The library is on the class path, so nothing is fetched.
            file.writeText("package ${nameOf(snippet).lowercase()}" + snippet.aligned.replace(FILE_ANNOTATION, ""))
        }
        val log = ByteArrayOutputStream()
        val arguments = SCRIPT_OPTIONS + listOf("-cp", classPath, "-d", "$scriptClasses") + sources.values.map { "$it" }
        if (K2JVMCompiler().exec(PrintStream(log), *arguments.toTypedArray()) == ExitCode.OK) return emptyMap()
        val lines = log.toString().lines()
        val errors =
            sources.mapValues { (snippet, file) ->
                lines.filter {
                    "${file.name}:" in it
                }.joinToString("\n") { snippet.page + it.substringAfter(file.name) }
            }.filterValues { it.isNotEmpty() }
        check(errors.isNotEmpty()) { "The Kotlin compiler failed:\n$log" }
        return errors + compileScripts(scripts - errors.keys)
    }

    private fun javaProgram(snippet: Snippet): () -> Unit {
        val name = JAVA_CLASS.find(snippet.code)?.groupValues?.get(1) ?: throw AssertionError("$snippet has no class")
        val classes = folder.resolve(nameOf(snippet)).apply { mkdirs() }
        val source = classes.resolve("$name.java").apply { writeText(snippet.aligned) }
        val log = ByteArrayOutputStream()
        val arguments = arrayOf("-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", "$classes", "$source")
        if (ToolProvider.getSystemJavaCompiler().run(null, log, log, *arguments) != 0) {
            throw AssertionError("$snippet does not compile:\n${log.toString().replace("$source", snippet.page)}")
        }
        val prefix = JAVA_PACKAGE.find(snippet.code)?.let { it.groupValues[1] + "." }.orEmpty()
        val main = load(classes, prefix + name).getMethod("main", Array<String>::class.java)
        return { main.apply { isAccessible = true }.invoke(null, emptyArray<String>()) }
    }

    private companion object {
        val FILE_ANNOTATION = Regex("""(?m)^[ \t]*(#!|@file:(DependsOn|Repository)).*""")
        val JAVA_CLASS = Regex("""(?m)^[ \t]*(?:public |final )*class (\w+)""")
        val JAVA_PACKAGE = Regex("""(?m)^[ \t]*package ([\w.]+);""")
        val SCRIPT_OPTIONS =
            listOf(
                "-no-stdlib",
                "-nowarn",
                "-jvm-target=17",
                "-Xallow-any-scripts-in-source-roots",
                "-Xuse-fir-lt=false",
            )
    }
}
