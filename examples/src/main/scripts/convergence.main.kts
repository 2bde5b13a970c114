// Watch an estimate converge
// What is the mean of x² under a density that is known only up to a constant? Importance sampling
// gives a flow of running estimates, which ends when the 95% interval is within 0.1%.
import dev.croupier.dsl.*
import kotlinx.coroutines.runBlocking
import kotlin.math.*

val bumpy = unnormalised { x -> exp(-x * x / 2) * (1 + sin(3 * x).pow(2)) }
val secondMoment = bumpy.expectation { x -> x * x }.using(importance(proposal = studentT(5.0)))

val result =
    runBlocking {
        secondMoment
            .estimates(seed = 1, until = relativeError(1e-3))
            .plotRunning("convergence.png", truth = 1.00000018, title = "The mean of x² under a bumpy density")
    }
println("second moment: $result")
println("  exact 1.00000018")
