package dev.croupier.docs

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import java.io.File

/** Every Kotlin and Java block of the manual is a whole program that compiles and runs. */
class ManualTest : FunSpec({
    val root = File(System.getProperty("croupier.root", ".."))
    val pages = sequenceOf(root.resolve("README.md")) + root.resolve("docs").walk().sorted()
    val manual =
        pages.filter { it.isFile && it.extension == "md" }
            .filter { it.name != "spark.md" } // Its programs need Spark, so the spark module runs them.
            .flatMap { snippetsOf(it.toRelativeString(root), it.readText()) }
            .toList()
    val samples = snippetsOf("sample.md", checkNotNull(ManualTest::class.java.getResource("sample.md")).readText())
    val runner = SnippetRunner(samples, tempdir())

    val manualRunner = SnippetRunner(manual, tempdir())
    for (snippet in manual) {
        test("$snippet runs") { manualRunner.run(snippet) }
    }

    test("blocks are found by language, in lists too, and not inside other blocks") {
        samples.map { "${it.language} ${it.line}" } shouldBe
            listOf("kotlin 3", "kotlin 12", "java 17", "kotlin 25", "kotlin 29", "java 33")
    }

    test("scripts and programs run, and may reuse names") {
        samples.take(3).map { runner.run(it).trim() } shouldBe listOf("4.0", "other", "java")
    }

    test("a block that throws is named") {
        shouldThrow<AssertionError> { runner.run(samples[3]) }.message shouldContain "sample.md:25 threw"
    }

    test("a block that does not compile is named by the line of the error") {
        shouldThrow<AssertionError> { runner.run(samples[4]) }.message shouldContain "sample.md:30:"
        shouldThrow<AssertionError> { runner.run(samples[5]) }.message shouldContain "sample.md:34:"
    }
})
