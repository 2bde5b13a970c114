package dev.croupier.internal.propagation;

import java.util.function.IntUnaryOperator;

/**
 * How a run's draws fall into independent batches.
 *
 * @param key equal for two runs, or reports, only if batch b of one is independent of all but batch b of the other
 * @param batchOfKept the batch of each of the summary's kept draws; null if that is not known
 */
public record Batching(Object key, int count, IntUnaryOperator batchOfKept) {}
