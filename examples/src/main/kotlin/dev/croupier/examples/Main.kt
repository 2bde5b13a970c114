package dev.croupier.examples

import dev.croupier.dsl.StopReason
import dev.croupier.dsl.estimates
import dev.croupier.dsl.importance
import dev.croupier.dsl.relativeError
import dev.croupier.dsl.studentT
import dev.croupier.dsl.unnormalised
import kotlinx.coroutines.runBlocking
import kotlin.math.exp
import kotlin.math.pow
import kotlin.math.sin
import kotlin.system.exitProcess

/** What the launcher runs when it is not given a file. */
fun main(args: Array<String>) {
    if (args.isNotEmpty()) {
        System.err.println("The argument must be a .main.kts or .java file, but was ${args[0]}")
        exitProcess(2)
    }
    println("The mean of x^2 under the density proportional to exp(-x^2/2) (1 + sin^2 3x), to 0.1%:")
    val bumpy = unnormalised { x -> exp(-x * x / 2) * (1 + sin(3 * x).pow(2)) }
    val secondMoment = bumpy.expectation { x -> x * x }.using(importance(studentT(5.0)))
    runBlocking {
        secondMoment.estimates(seed = 1, until = relativeError(1e-3)).collect {
            val atDoubling = it.evaluations.countOneBits() == 1 && it.isReliable
            if (atDoubling || it.stopReason != StopReason.RUNNING) println(it)
        }
    }
}
