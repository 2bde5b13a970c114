package dev.croupier.examples.gallery

private fun section(title: String, vararg paths: String) = paths.map { Example(title, it) }

private fun applied(name: String) = "kotlin/dev/croupier/examples/applied/$name.kt"

private fun kotlin(name: String) = "kotlin/dev/croupier/examples/textbook/$name.kt"

private fun java(name: String) = "java/dev/croupier/examples/textbook/$name.java"

private fun script(name: String) = "scripts/$name.main.kts"

/** Every example, in the order of the page. */
internal val catalogue: List<Example> =
    section("Start here", script("convergence")) +
        section(
            "At work",
            applied("AsianOption"),
            applied("StructuralFailure"),
            applied("AbTest"),
            applied("EightSchools"),
            applied("Tracking"),
            applied("ProjectCost"),
            applied("InsuranceCapital"),
        ) +
        section(
            "Drawing samples",
            kotlin("Inversion"),
            kotlin("Normals"),
            java("Generators"),
            kotlin("Rejection"),
            kotlin("NormalTail"),
            script("coin-posterior"),
            kotlin("RejectionInDimensions"),
        ) +
        section(
            "Plain Monte Carlo",
            java("HitOrMiss"),
            kotlin("NoughtsAndCrosses"),
            kotlin("Quadrature"),
            kotlin("CentralLimit"),
        ) +
        section(
            "Importance sampling",
            java("ImportanceSampling"),
            kotlin("SelfNormalised"),
            kotlin("OptimalProposal"),
            kotlin("ThreeProposals"),
            kotlin("WeightDiagnostics"),
            script("two-peaks"),
            kotlin("GamblersRuin"),
        )

/** Up to four of the [names] that hold what was [typed], or else are a few slips away from it. */
internal fun nearMatches(typed: String, names: List<String>): List<String> {
    val wanted = typed.lowercase().filter(Char::isLetterOrDigit)
    val holding = names.filter { wanted.length > 2 && wanted in it.replace("-", "") }
    val distances = names.associateWith { (it.split('-') + it.replace("-", "")).minOf { part -> slips(wanted, part) } }
    val near = names.filter { distances.getValue(it) <= (wanted.length + 1) / 3 }.sortedBy(distances::getValue)
    return holding.ifEmpty { near }.take(4)
}

/** Levenshtein's distance. */
private fun slips(one: String, other: String): Int =
    one.fold((0..other.length).toList()) { above, letter ->
        other.runningFoldIndexed(above[0] + 1) { j, left, that ->
            minOf(left + 1, above[j + 1] + 1, above[j] + if (letter == that) 0 else 1)
        }
    }.last()
