package dev.croupier.dsl

import dev.croupier.distribution.Dirichlet
import dev.croupier.distribution.MultivariateNormal
import dev.croupier.distribution.MultivariateT
import dev.croupier.internal.Check
import dev.croupier.sequence.Trajectory.VectorMove as PathVectorMove

// Lists in the place of arrays, and lists of rows in the place of matrices. Each is copied at the call.

/** [multivariateNormal], for lists. */
public fun multivariateNormal(
    mean: Collection<Number>,
    covariance: Collection<Collection<Number>>,
): MultivariateNormal = multivariateNormal(mean.toDoubles(), covariance.toMatrix())

/** [multivariateNormal], for lists. */
public fun multivariateNormal(mean: DoubleArray, covariance: Collection<Collection<Number>>): MultivariateNormal =
    multivariateNormal(mean, covariance.toMatrix())

/** [multivariateNormal], for lists. */
public fun multivariateNormal(mean: Collection<Number>, covariance: Array<DoubleArray>): MultivariateNormal =
    multivariateNormal(mean.toDoubles(), covariance)

/** [multivariateNormal], for lists. */
public fun multivariateNormal(
    mean: Collection<Number>,
    sds: Collection<Number>,
    correlation: Collection<Collection<Number>>,
): MultivariateDistribution = multivariateNormal(mean.toDoubles(), sds.toDoubles(), correlation.toMatrix())

/** [multivariateNormal], for lists. */
@JvmName("multivariateNormalOfCorrelations")
public fun multivariateNormal(
    mean: Collection<Number>,
    sds: Collection<Number>,
    correlations: Collection<Number>,
): MultivariateDistribution = multivariateNormal(mean.toDoubles(), sds.toDoubles(), correlations.toDoubles())

/** [multivariateNormal], for lists. */
public fun multivariateNormal(
    mean: Collection<Number>,
    sds: DoubleArray,
    correlations: DoubleArray,
): MultivariateDistribution = multivariateNormal(mean.toDoubles(), sds, correlations)

/** [multivariateT], for lists. */
public fun multivariateT(
    df: Number,
    location: Collection<Number>,
    scale: Collection<Collection<Number>>,
): MultivariateT = multivariateT(df.toDouble(), location.toDoubles(), scale.toMatrix())

/** [multivariateT], for lists. */
public fun multivariateT(df: Number, location: DoubleArray, scale: Collection<Collection<Number>>): MultivariateT =
    multivariateT(df.toDouble(), location, scale.toMatrix())

/** [correlationMatrix], for lists. */
public fun correlationMatrix(correlations: Collection<Number>): Array<DoubleArray> =
    correlationMatrix(correlations.toDoubles())

/** [dirichlet], for lists. */
public fun dirichlet(alpha: Collection<Number>): Dirichlet = dirichlet(alpha.toDoubles())

/** [gaussianCopula], for lists. */
public fun gaussianCopula(
    correlation: Collection<Collection<Number>>,
    vararg marginals: Distribution,
): MultivariateDistribution = gaussianCopula(correlation.toMatrix(), *marginals)

/** [studentTCopula], for lists. */
public fun studentTCopula(
    df: Number,
    correlation: Collection<Collection<Number>>,
    vararg marginals: Distribution,
): MultivariateDistribution = studentTCopula(df, correlation.toMatrix(), *marginals)

/** [automaticFrom], for lists. */
public fun automaticFrom(first: Collection<Number>, vararg others: Collection<Number>): Method =
    automaticFrom(*listOf(first, *others).toMatrix())

/** [paths], for lists. */
public fun paths(start: Collection<Number>, move: PathVectorMove): RandomPaths = paths(start.toDoubles(), move)

/** The probability of each bin between these [edges], with its error. */
public fun Summary.histogram(name: String, edges: Collection<Number>): Histogram = histogram(name, edges.toDoubles())

internal fun Collection<Number>.toDoubles(): DoubleArray {
    val numbers = iterator()
    return DoubleArray(size) { numbers.next().toDouble() }
}

internal fun Collection<Collection<Number>>.toMatrix(): Array<DoubleArray> = map { it.toDoubles() }.toTypedArray()

internal fun Collection<Number>.toCounts(name: String): LongArray =
    mapIndexed { i, number ->
        val count = number.toLong()
        Check.that(count.toDouble() == number.toDouble(), "$name[$i]", "be a whole number, to be a count", number)
        count
    }.toLongArray()
