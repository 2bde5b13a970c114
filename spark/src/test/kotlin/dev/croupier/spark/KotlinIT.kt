package dev.croupier.spark

import dev.croupier.dsl.Estimator
import dev.croupier.dsl.Workers
import dev.croupier.dsl.cube
import dev.croupier.dsl.estimate
import dev.croupier.dsl.estimates
import dev.croupier.dsl.evaluations
import dev.croupier.dsl.expectation
import dev.croupier.dsl.fromCdf
import dev.croupier.dsl.fromQuantile
import dev.croupier.dsl.gamma
import dev.croupier.dsl.getValue
import dev.croupier.dsl.importance
import dev.croupier.dsl.integral
import dev.croupier.dsl.mixture
import dev.croupier.dsl.model
import dev.croupier.dsl.normal
import dev.croupier.dsl.poisson
import dev.croupier.dsl.probability
import dev.croupier.dsl.simulation
import dev.croupier.dsl.sobol
import dev.croupier.dsl.studentT
import dev.croupier.dsl.truncated
import dev.croupier.dsl.unnormalised
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.apache.spark.api.java.JavaSparkContext
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatIllegalArgumentException
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.DynamicTest
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.TestInstance
import kotlin.math.exp
import kotlin.math.sqrt

private fun problems(): Map<String, Estimator<*>> {
    val counts = intArrayOf(3, 5, 4)
    val humps = mixture(1 to normal(0.0, 1.0), 2 to gamma(2.0, 1.0).truncated(1.0..9.0))
    return mapOf(
        "target" to unnormalised { x -> exp(-x * x) }.expectation { it * it }.using(importance(studentT(5.0), sobol())),
        "integral" to integral(cube(2, 0.0..1.0)) { p -> p.sumOf { it * it } },
        "simulation" to simulation { random -> random.nextDouble() },
        "mixture" to humps.probability { it > 2 },
        "quantile function" to fromQuantile(::sqrt).expectation { it },
        "CDF" to fromCdf(0.0..1.0) { it * it }.expectation { it },
        "posterior" to
            model {
                val scale by gamma(2.0, 1.0)
                val rate by given { gamma(2.0, scale) }
                observe(counts) { poisson(rate) }
                probability("busy") { rate > 4 }
            },
        "rare event" to
            model {
                val z by normal(0.0, 1.0).repeated(3)
                tailProbability("far", above = 10.0) { z.sum() }
            },
    )
}

/** A script is compiled to such a class, with its top-level values as fields. */
private class Script {
    val rate = 2.0
    val capturing = normal(0.0, 1.0).expectation { it * rate }
    val capturingModel =
        model {
            val x by normal(0.0, 1.0)
            expectation("scaled") { x * rate }
        }
    val copying = rate.let { copy -> normal(0.0, 1.0).expectation { it * copy } }
}

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KotlinIT {
    // Kryo, to show that the choice of serialiser does not matter.
    private val spark =
        JavaSparkContext(
            Contexts.settings("local[2]").set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"),
        )
    private val cluster: Workers = SparkWorkers.of(spark)

    @AfterAll
    fun close() = spark.close()

    @TestFactory
    fun theDslHasTheSameBits(): List<DynamicTest> =
        problems().map { (name, problem) ->
            DynamicTest.dynamicTest(name) {
                assertThat(problem.estimate(seed = 1, until = evaluations(10_000), workers = cluster))
                    .isEqualTo(problem.estimate(seed = 1, until = evaluations(10_000), threads = 1))
            }
        }

    @Test
    fun aFlowHasTheSameReports() {
        val problem = Script().copying
        runBlocking {
            assertThat(problem.estimates(seed = 1, workers = cluster).take(12).toList())
                .isEqualTo(problem.estimates(seed = 1).take(12).toList())
        }
    }

    @Test
    fun aCapturedScriptIsNamed() {
        for (problem in listOf(Script().capturing, Script().capturingModel)) {
            assertThatIllegalArgumentException()
                .isThrownBy { problem.estimate(seed = 1, until = evaluations(100), workers = cluster) }
                .withMessageContainingAll("dev.croupier.spark.Script", "top-level value")
        }
    }
}
