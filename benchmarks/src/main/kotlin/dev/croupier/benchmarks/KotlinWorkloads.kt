package dev.croupier.benchmarks

import dev.croupier.dsl.Estimate
import dev.croupier.dsl.Summary
import dev.croupier.dsl.crude
import dev.croupier.dsl.estimate
import dev.croupier.dsl.estimates
import dev.croupier.dsl.evaluations
import dev.croupier.dsl.getValue
import dev.croupier.dsl.halfCauchy
import dev.croupier.dsl.importance
import dev.croupier.dsl.logDensity
import dev.croupier.dsl.model
import dev.croupier.dsl.normal
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.runBlocking

/** The benchmarks' problems as a user of the DSL writes them. */
object KotlinWorkloads {
    private val quartic =
        logDensity { x -> -x * x * (0.5 + 0.1 * x * x) }.expectation { x -> x * x }.using(importance(normal(0.0, 1.0)))

    private val schools =
        model {
            val mu by normal(0.0, 5.0)
            val tau by halfCauchy(5.0)
            val z by normal(0.0, 1.0).repeated(8)
            logLikelihood { Workloads.schoolsLogLikelihood(mu, tau, z) }
        }.using(crude())

    @JvmStatic
    fun quartic(seed: Long, draws: Int): Estimate =
        quartic.estimate(seed = seed, until = evaluations(draws), threads = 1)

    @JvmStatic
    fun quarticFlow(seed: Long, draws: Int): Estimate =
        runBlocking { quartic.estimates(seed = seed, until = evaluations(draws), threads = 1).last() }

    @JvmStatic
    fun schools(seed: Long, draws: Int): Summary =
        schools.estimate(seed = seed, until = evaluations(draws), threads = 1)
}
