// A posterior by rejection
// A coin lands heads 7 times in 10. Draw its bias from a uniform prior, and accept with the likelihood
// over its maximum. Is what remains Beta(8, 4)?
import dev.croupier.dsl.*
import kotlin.math.*

val posterior = posteriorByRejection(prior = uniform(0.0, 1.0)) { p -> 7 * ln(p) + 3 * ln(1 - p) }
val run = posterior.sample(100_000, seed = 1)

println("posterior mean: %.4f, exact %.4f".format(run.draws.average(), 8.0 / 12))
println("acceptance: %.4f, exact %.4f".format(run.acceptanceRate, 1 / (1320 * 0.7.pow(7) * 0.3.pow(3))))

run.draws.plotDraws("coin-posterior.png", under = beta(8.0, 4.0), title = "The accepted draws, under Beta(8, 4)")
