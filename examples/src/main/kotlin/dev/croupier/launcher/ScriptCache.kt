package dev.croupier.launcher

import java.io.File
import java.io.IOException
import java.nio.file.Files
import java.nio.file.StandardCopyOption
import java.security.MessageDigest
import java.util.HexFormat
import kotlin.script.experimental.api.CompiledScript
import kotlin.script.experimental.api.SourceCode
import kotlin.script.experimental.jvm.impl.KJvmCompiledScript
import kotlin.script.experimental.jvmhost.loadScriptFromJar
import kotlin.script.experimental.jvmhost.saveToJar

/** Compiled scripts, by path and text. The [folder] must belong to one build of the library. */
internal class ScriptCache(private val folder: File) {
    fun getOrCompile(source: SourceCode, compile: () -> CompiledScript): CompiledScript {
        // What such a script draws on can change while its own text does not.
        if (OUTSIDE_INPUT.containsMatchIn(source.text)) return compile()
        val digest = MessageDigest.getInstance("SHA-256").digest("${source.locationId}\n${source.text}".toByteArray())
        val jar = folder.resolve("${HexFormat.of().formatHex(digest)}.jar")
        return jar.takeIf(File::isFile)?.loadScriptFromJar() ?: compile().also { store(it, jar) }
    }

    private fun store(script: CompiledScript, jar: File) {
        try {
            folder.mkdirs()
            val draft = File.createTempFile("draft", null, folder)
            (script as KJvmCompiledScript).saveToJar(draft)
            Files.move(draft.toPath(), jar.toPath(), StandardCopyOption.ATOMIC_MOVE)
        } catch (e: IOException) {
            System.err.println("warning: the compiled script was not kept for next time: ${e.message}")
        }
    }

    private companion object {
        val OUTSIDE_INPUT = Regex("""\b(Import|DependsOn)\s*\(""")
    }
}
