// One short function for each sampler; the array that is spread is that of a declaration, not of a draw.
@file:Suppress("TooManyFunctions", "SpreadOperator")

package dev.croupier.dsl

import dev.croupier.Methods
import dev.croupier.PointTarget
import dev.croupier.Target
import dev.croupier.distribution.ContinuousDistribution
import dev.croupier.distribution.Distribution
import dev.croupier.distribution.MultivariateDistribution
import dev.croupier.function.PointFunction
import dev.croupier.function.RealFunction
import dev.croupier.internal.Check
import dev.croupier.internal.kernel.Scalars
import dev.croupier.sampler.InvertedDistribution
import dev.croupier.sampler.PointRejectionSampler
import dev.croupier.sampler.RejectionRun
import dev.croupier.sampler.RejectionSampler
import dev.croupier.sampler.Samplers

/** The distribution of `quantile(U)` for a uniform U. The function may jump or be flat. */
public fun fromQuantile(quantile: RealFunction): ContinuousDistribution = Samplers.fromQuantile(quantile)

/** The distribution with this CDF, which may jump or be flat, inverted to within [uError] in probability. */
public fun fromCdf(
    support: ClosedRange<Double> = wholeLine,
    uError: Double = Samplers.DEFAULT_U_ERROR,
    cdf: RealFunction,
): ContinuousDistribution = Samplers.fromCdf(supportOf(support), uError, cdf)

/** The standard normal, drawn by the Box-Muller transform. */
public fun boxMuller(): ContinuousDistribution = Samplers.boxMuller()

/** The standard normal, drawn by Marsaglia's polar method. */
public fun polarMethod(): RejectionSampler = Samplers.polarMethod()

/** The uniform on (0, 1), drawn a binary digit at a time. */
public fun uniformFromCoinFlips(): ContinuousDistribution = Samplers.uniformFromCoinFlips()

/** This target, drawn by numerical inversion. [hints] are points near mass that the search might miss. */
public fun Target.inverted(
    uError: Double = Samplers.DEFAULT_U_ERROR,
    hints: List<Double> = emptyList(),
): InvertedDistribution = inverted(uError, *hints.toDoubleArray())

/** This target, drawn by rejection. Give the [bound] on target / proposal, or its log, or neither to have it found. */
public fun Target.byRejection(
    proposal: ContinuousDistribution,
    bound: Double? = null,
    logBound: Double? = null,
): RejectionSampler = logOf(bound, logBound)?.let { byRejectionWithLogBound(proposal, it) } ?: byRejection(proposal)

/** This target, drawn by rejection. Give the [bound] on target / proposal, or its log, or neither to have it found. */
public fun PointTarget.byRejection(
    proposal: MultivariateDistribution,
    bound: Double? = null,
    logBound: Double? = null,
): PointRejectionSampler =
    logOf(bound, logBound)?.let { byRejectionWithLogBound(proposal, it) } ?: byRejection(proposal)

/** [n] draws, with the number of trials that they took. It lets the arguments be named, as Java's cannot be. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun RejectionSampler.sample(n: Int, seed: Long): RejectionRun<DoubleArray> = sample(n, seed)

/** [n] draws, with the number of trials that they took. It lets the arguments be named, as Java's cannot be. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
public fun PointRejectionSampler.sample(n: Int, seed: Long): RejectionRun<Array<DoubleArray>> = sample(n, seed)

/** A posterior, drawn by rejection from its [prior]. The maximum of the log likelihood is found unless given. */
public fun posteriorByRejection(
    prior: ContinuousDistribution,
    maxLogLikelihood: Double? = null,
    logLikelihood: RealFunction,
): RejectionSampler =
    maxLogLikelihood?.let { Samplers.posteriorByRejection(prior, it, logLikelihood) }
        ?: Samplers.posteriorByRejection(prior, logLikelihood)

/** A posterior, drawn by rejection from its [prior]. The maximum of the log likelihood is found unless given. */
public fun posteriorByRejection(
    prior: MultivariateDistribution,
    maxLogLikelihood: Double? = null,
    logLikelihood: PointFunction,
): PointRejectionSampler =
    maxLogLikelihood?.let { Samplers.posteriorByRejection(prior, it, logLikelihood) }
        ?: Samplers.posteriorByRejection(prior, logLikelihood)

/**
 * Rejection sampling as an estimator's method, from [proposal] or else from the problem's own prior or box. Give the
 * [bound] on target / proposal, or its log, or neither to have it found. From a prior it is the maximum likelihood.
 */
public fun rejection(proposal: Distribution? = null, bound: Double? = null, logBound: Double? = null): Method {
    val log = logOf(bound, logBound)
    return when {
        log == null -> if (proposal == null) Methods.rejection() else Methods.rejection(proposal)
        proposal == null -> Methods.rejectionWithLogBound(log)
        else -> Methods.rejectionWithLogBound(proposal, log)
    }
}

private fun logOf(bound: Double?, logBound: Double?): Double? {
    require(bound == null || logBound == null) { "only one of bound and logBound may be given, but both were" }
    return logBound ?: bound?.let { Scalars.log(Check.positive("bound", it)) }
}
