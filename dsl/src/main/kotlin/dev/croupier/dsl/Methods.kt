package dev.croupier.dsl

import dev.croupier.Methods
import dev.croupier.distribution.Distribution
import dev.croupier.method.Points

/** The default method: a warm-up chooses the proposal and the points. */
public fun automatic(): Method = Methods.automatic()

/** The default, which also searches from each of these points: give one near each mode that it might not find. */
public fun automaticFrom(vararg startingPoints: DoubleArray): Method = Methods.automaticFrom(*startingPoints)

/** A warm-up fits a smooth map of each coordinate, in the manner of VEGAS. It needs a box, or proper priors. */
public fun vegas(points: Points = pseudoRandom()): Method = Methods.vegas(points)

/** A warm-up looks for modes and fits a heavy-tailed mixture, with a defensive part. */
public fun adaptiveMixture(points: Points = pseudoRandom()): Method = Methods.adaptiveMixture(points)

/** Independent populations of subset simulation, for a model's tail probabilities. It suits any dimension. */
public fun subsetSimulation(): Method = Methods.subsetSimulation()

/** Tempered sequential Monte Carlo in independent populations, for hierarchical models and hard shapes. */
public fun tempering(): Method = Methods.tempering()

/** Draws from the problem's own distribution, box, prior or simulation. */
public fun crude(points: Points = pseudoRandom()): Method = Methods.crude(points)

/** Counts points under the graph of a function whose values lie in [band]. */
public fun hitOrMiss(band: ClosedRange<Double> = 0.0..1.0): Method = Methods.hitOrMiss(band.start, band.endInclusive)

/** Importance sampling: self-normalised if the target is unnormalised, or if [selfNormalised] asks for it. */
public fun importance(
    proposal: Distribution,
    points: Points = pseudoRandom(),
    selfNormalised: Boolean = false,
): Method = if (selfNormalised) Methods.selfNormalised(proposal, points) else Methods.importance(proposal, points)

/** Independent draws. */
public fun pseudoRandom(): Points = Points.pseudoRandom()

/** Scrambled Sobol points, in independent replicates. */
public fun sobol(): Points = Points.sobol()

/** Pairs of points, u and 1 − u. */
public fun antithetic(): Points = Points.antithetic()

/** One point in each of [strata] equal slices of every coordinate, over and over. */
public fun stratified(strata: Int): Points = Points.stratified(strata)
