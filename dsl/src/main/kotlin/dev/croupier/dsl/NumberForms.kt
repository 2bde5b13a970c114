package dev.croupier.dsl

import dev.croupier.Comparison
import dev.croupier.Expectation
import dev.croupier.PointTarget
import dev.croupier.Quantities
import dev.croupier.Target
import dev.croupier.function.PointFunction
import dev.croupier.function.PointPredicate
import dev.croupier.function.RealFunction
import dev.croupier.function.RealPredicate
import dev.croupier.result.Interval
import dev.croupier.sampler.InvertedDistribution
import dev.croupier.sampler.PointRejectionSampler
import dev.croupier.sampler.RejectionSampler
import dev.croupier.sampler.Samplers
import java.util.function.DoubleSupplier
import dev.croupier.sequence.Trajectory.Move as PathMove

// Problems, samplers and results with whole numbers in the place of Doubles.

/** [withControl], for numbers of any type. */
@JvmName("withRealControl")
public fun Expectation<RealFunction>.withControl(mean: Number, control: RealFunction): Expectation<RealFunction> =
    withControl(mean.toDouble(), control)

/** [withControl], for numbers of any type. */
@JvmName("withPointControl")
public fun Expectation<PointFunction>.withControl(mean: Number, control: PointFunction): Expectation<PointFunction> =
    withControl(mean.toDouble(), control)

/** [Quantities.withControl], for numbers of any type. */
@JvmName("withRealControl")
public fun Quantities<RealFunction, RealPredicate>.withControl(
    mean: Number,
    control: RealFunction,
): Quantities<RealFunction, RealPredicate> = withControl(mean.toDouble(), control)

/** [Quantities.withControl], for numbers of any type. */
@JvmName("withPointControl")
public fun Quantities<PointFunction, PointPredicate>.withControl(
    mean: Number,
    control: PointFunction,
): Quantities<PointFunction, PointPredicate> = withControl(mean.toDouble(), control)

/** [ModelScope.tailProbability], for numbers of any type. */
public fun ModelScope.tailProbability(
    name: String,
    above: Number = Double.NEGATIVE_INFINITY,
    below: Number = Double.POSITIVE_INFINITY,
    score: DoubleSupplier,
): Unit = tailProbability(name, above.toDouble(), below.toDouble(), score)

/** [ModelScope.control], for numbers of any type. */
public fun ModelScope.control(mean: Number, function: DoubleSupplier): Unit = control(mean.toDouble(), function)

/** [compare], for numbers of any type. */
public fun Estimator<Estimate>.compare(
    vararg methods: Pair<String, Method>,
    runs: Int,
    seed: Long,
    until: Stop,
    truth: Number,
): Comparison = compare(*methods, runs = runs, seed = seed, until = until, truth = truth.toDouble())

// A bound is a type parameter so that a call without one is not ambiguous: it goes to the form that is not generic.

/** [rejection], for numbers of any type. */
public fun <N : Number> rejection(proposal: Distribution? = null, bound: N? = null, logBound: N? = null): Method =
    rejection(proposal, bound?.toDouble(), logBound?.toDouble())

/** [byRejection], for numbers of any type. */
public fun <N : Number> Target.byRejection(
    proposal: ContinuousDistribution,
    bound: N? = null,
    logBound: N? = null,
): RejectionSampler = byRejection(proposal, bound?.toDouble(), logBound?.toDouble())

/** [Target.underRectangle], for numbers of any type. */
public fun Target.underRectangle(height: Number): RejectionSampler = underRectangle(height.toDouble())

/** [posteriorByRejection], for numbers of any type. */
public fun posteriorByRejection(
    prior: ContinuousDistribution,
    maxLogLikelihood: Number?,
    logLikelihood: RealFunction,
): RejectionSampler = posteriorByRejection(prior, maxLogLikelihood?.toDouble(), logLikelihood)

/** [byRejection], for numbers of any type. */
public fun <N : Number> PointTarget.byRejection(
    proposal: MultivariateDistribution,
    bound: N? = null,
    logBound: N? = null,
): PointRejectionSampler = byRejection(proposal, bound?.toDouble(), logBound?.toDouble())

/** [PointTarget.underRectangle], for numbers of any type. */
public fun PointTarget.underRectangle(height: Number): PointRejectionSampler = underRectangle(height.toDouble())

/** [posteriorByRejection], for numbers of any type. */
public fun posteriorByRejection(
    prior: MultivariateDistribution,
    maxLogLikelihood: Number?,
    logLikelihood: PointFunction,
): PointRejectionSampler = posteriorByRejection(prior, maxLogLikelihood?.toDouble(), logLikelihood)

/** [inverted], for numbers of any type. */
public fun Target.inverted(uError: Double = Samplers.DEFAULT_U_ERROR, hints: Collection<Number>): InvertedDistribution =
    inverted(uError, *hints.toDoubles())

/** [paths], for numbers of any type. */
public fun paths(start: Number): RandomPaths = paths(start.toDouble())

/** [paths], for numbers of any type. */
public fun paths(start: Number, move: PathMove): RandomPaths = paths(start.toDouble(), move)

/** [resampling], for numbers of any type. */
public fun <Y> ParticleFilter<Y>.resampling(
    scheme: Resampling = Resampling.SYSTEMATIC,
    threshold: Number,
): ParticleFilter<Y> = resampling(scheme, threshold.toDouble())

/** Whether this holds [value]: `7 in estimate.interval()`. */
public operator fun Interval.contains(value: Number): Boolean = contains(value.toDouble())

/** Whether this holds [value]. */
public operator fun Support.contains(value: Number): Boolean = contains(value.toDouble())
