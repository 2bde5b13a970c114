package example

import dev.croupier.dsl.*
import kotlinx.coroutines.flow.last
import java.io.File
import kotlin.math.*

/** The variance of a Laplace density is 2. Four standard errors: a false alarm for 6 seeds in 100,000. */
suspend fun main() {
    val problem = unnormalised { x -> exp(-abs(x)) }.expectation { x -> x * x }.using(importance(studentT(3.0)))
    val variance = problem.estimates(seed = 1, until = evaluations(1_000_000)).last()
    println(variance)
    check(abs(variance.value - 2) < 4 * variance.standardError)
    checkOverloads()
    for (file in listOf("draws.png", "draws.svg")) {
        studentT(3.0).draws(1000, 1).plotDraws(file)
        check(File(file).length() > 0)
    }
}
