/** Streams of random numbers: the same bits from one seed on every processor, singly or in bulk. */
@NullUnmarked
package dev.croupier.random;

import org.jspecify.annotations.NullUnmarked;
