/** Loops over columns of primitives, with the same bits on every processor, and argument checks. */
@Internal
package dev.croupier.kernel;
