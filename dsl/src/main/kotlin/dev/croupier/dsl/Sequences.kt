@file:Suppress("EXTENSION_SHADOWED_BY_MEMBER") // Java's methods take no named arguments, and these do.

package dev.croupier.dsl

import dev.croupier.distribution.Distribution
import dev.croupier.internal.run.DriverThread
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import dev.croupier.sequence.ParticleFilter.Dynamics as FilterDynamics
import dev.croupier.sequence.ParticleFilter.LogLikelihood as FilterLikelihood
import dev.croupier.sequence.ParticleFilter.Start as FilterStart
import dev.croupier.sequence.ParticleFilter.Transition as FilterTransition
import dev.croupier.sequence.Trajectory.Move as PathMove
import dev.croupier.sequence.Trajectory.Step as PathStep
import dev.croupier.sequence.Trajectory.VectorMove as PathVectorMove

/** A process that runs until it meets a condition, sampled by importance a step at a time. */
public typealias RandomPaths = dev.croupier.RandomPaths

/** The states of one random path so far. */
public typealias Trajectory = dev.croupier.sequence.Trajectory

/** A hidden state, and the means of following it through observations of type [Y]. */
public typealias ParticleFilter<Y> = dev.croupier.sequence.ParticleFilter<Y>

/** A filter at work, one observation at a time. */
public typealias FilterRun<Y> = dev.croupier.sequence.FilterRun<Y>

/** What a filter knows after one step. */
public typealias Filtered = dev.croupier.sequence.Filtered

/** How a filter replaces weighted particles by equally weighted ones. */
public typealias Resampling = dev.croupier.sequence.Resampling

/** Paths from [start] on which each value drawn is the next state. */
public fun paths(start: Double): RandomPaths = RandomPaths.from(start)

/** Paths from [start] on which [move] gives the next state from the last and the value drawn. */
public fun paths(start: Double, move: PathMove): RandomPaths = RandomPaths.from(start, move)

/** Paths of vectors from [start], which [move] changes in place by the value drawn. */
public fun paths(start: DoubleArray, move: PathVectorMove): RandomPaths = RandomPaths.from(start, move)

/** With steps that follow [target] but are drawn from [proposal]. */
public fun RandomPaths.steps(target: Distribution, proposal: Distribution): RandomPaths = this.steps(target, proposal)

/** With a [target] and [proposal] that depend on the path so far. */
public fun RandomPaths.steps(target: PathStep, proposal: PathStep): RandomPaths = this.steps(target, proposal)

/**
 * The bootstrap filter of a state with these [coordinates]. [start] writes the state at the first observation,
 * [transition] overwrites one state with the next, and [logLikelihood] is an observation's log density given the state.
 */
public fun <Y : Any> particleFilter(
    vararg coordinates: String,
    start: FilterStart,
    transition: FilterTransition,
    logLikelihood: FilterLikelihood<Y>,
): ParticleFilter<Y> = ParticleFilter.of(coordinates.asList(), start, transition, logLikelihood)

/** The same for a state that [transition] moves by a fresh draw of [noise]. Those are made in bulk, which is faster. */
public fun <Y : Any> particleFilter(
    vararg coordinates: String,
    start: FilterStart,
    noise: Distribution,
    transition: FilterDynamics,
    logLikelihood: FilterLikelihood<Y>,
): ParticleFilter<Y> = ParticleFilter.of(coordinates.asList(), start, noise, transition, logLikelihood)

/** Resampling by [scheme] whenever the effective sample size is below [threshold] times the number of particles. */
public fun <Y> ParticleFilter<Y>.resampling(
    scheme: Resampling = Resampling.SYSTEMATIC,
    threshold: Double = 0.5,
): ParticleFilter<Y> = this.resampling(scheme, threshold)

/** A run that has seen no observation yet, to be updated one at a time. */
public fun <Y> ParticleFilter<Y>.start(
    particles: Int,
    seed: Long,
    threads: Int = Runtime.getRuntime().availableProcessors(),
): FilterRun<Y> = this.start(particles, seed, threads)

/**
 * The filtered estimates, one for each of the [observations]; null or NaN is a missing one. The flow is cold: each
 * collection filters afresh, with the same bits on any number of threads. Cancelling stops the step in hand.
 */
public fun <Y : Any> ParticleFilter<Y>.estimates(
    observations: Flow<Y?>,
    particles: Int,
    seed: Long,
    threads: Int = Runtime.getRuntime().availableProcessors(),
): Flow<Filtered> {
    start(particles, seed, threads) // Checks the arguments, and does no work.
    return flow {
        val run = start(particles, seed, threads)
        DriverThread().use { driver -> observations.collect { emit(driver.await(run::cancel) { run.update(it) }) } }
    }
}
