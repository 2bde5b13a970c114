/** Processes that unfold step by step: paths of random length, and particle filters. */
@NullMarked
package dev.croupier.sequence;

import org.jspecify.annotations.NullMarked;
