package dev.croupier.dsl

// The core's types that a script is likely to name, so that one import is enough.

/** A problem and a method, ready to run. */
public typealias Estimator<R> = dev.croupier.Estimator<R>

/** One quantity's value with its error. */
public typealias Estimate = dev.croupier.result.Estimate

/** Several quantities from one set of draws. */
public typealias Summary = dev.croupier.result.Summary

/** Equally weighted draws. */
public typealias Draws = dev.croupier.result.Draws

/** The shares of an output's variance that its inputs account for. */
public typealias Sensitivity = dev.croupier.result.Sensitivity

/** How well a model predicts each datum from the others. */
public typealias LeaveOneOut = dev.croupier.result.LeaveOneOut

/** A reason to doubt an estimate. */
public typealias Warning = dev.croupier.result.Warning

/** The kinds of [Warning]. */
public typealias WarningKind = dev.croupier.result.Warning.Kind

/** The probability of each bin of an output, with its error. */
public typealias Histogram = dev.croupier.result.Histogram

/** Why a run stopped. */
public typealias StopReason = dev.croupier.result.StopReason

/** A user's function failed. */
public typealias EvaluationException = dev.croupier.result.EvaluationException

/** Importance weights, from a run or from anywhere else. */
public typealias Weights = dev.croupier.result.Weights

/** When a run ends. */
public typealias Stop = dev.croupier.engine.Stop

/** Where a run keeps its progress. */
public typealias Checkpoint = dev.croupier.engine.Checkpoint

/** Where evaluations are made. */
public typealias Workers = dev.croupier.engine.Workers

/** A way of drawing points. */
public typealias Method = dev.croupier.method.Method

/** The source of randomness for every sampler. */
public typealias RandomStream = dev.croupier.random.RandomStream
