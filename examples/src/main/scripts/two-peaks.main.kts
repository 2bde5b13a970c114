// Two peaks in the plane
// Most uniform points miss both peaks of this integrand. How much is gained by a proposal that puts a
// normal on each?
import dev.croupier.dsl.*
import kotlin.math.*

fun peaks(side: ClosedRange<Double>) =
    integral(cube(2, side)) { (x, y) ->
        0.5 * exp(-90 * (x - 0.5).pow(2) - 45 * (y + 0.1).pow(4)) + exp(-45 * (x + 0.4).pow(2) - 60 * (y - 0.5).pow(2))
    }

val twoNormals =
    mixture(
        0.46 to independent(normal(0.5, sqrt(1.0 / 180)), normal(-0.1, sqrt(1.0 / 20))),
        0.54 to independent(normal(-0.4, sqrt(1.0 / 90)), normal(0.5, sqrt(1.0 / 120))),
    )
val guided = peaks(-1.0..1.0).using(importance(twoNormals))
println("whole square: ${guided.estimate(seed = 1, until = evaluations(200_000))}\n  exact 0.12584400")

val corner = peaks(0.0..1.0).using(crude())
println("unit square: ${corner.estimate(seed = 2, until = evaluations(200_000))}\n  exact 0.02336322")

val methods = arrayOf("crude" to crude(), "two normals" to importance(twoNormals))
val comparison = guided.compare(*methods, runs = 20, seed = 3, until = evaluations(2000), truth = 0.12584399985)
println(comparison)
comparison.plotMethods("two-peaks.png", title = "20 runs of 2,000 evaluations")

val withSobol = "two normals, Sobol points" to importance(twoNormals, points = sobol())
val budgets = listOf(256, 1024, 4096, 16_384)
guided.plotErrors("two-peaks-errors.png", *methods, withSobol, seed = 4, truth = 0.12584399985, budgets = budgets)
