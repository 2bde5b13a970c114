/**
 * Probability distributions: named ones, each built by its {@code of}; those built from others by truncation, mixture
 * and independence; and adapters for Commons Math and Commons Statistics.
 */
@NullUnmarked
package dev.croupier.distribution;

import org.jspecify.annotations.NullUnmarked;
