/** Mergeable sums, tail fits, error bars and resampling. */
package dev.croupier.internal.statistics;
