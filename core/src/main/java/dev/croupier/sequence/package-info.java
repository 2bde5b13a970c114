/** Processes that unfold step by step: paths of random length, and particle filters. */
package dev.croupier.sequence;
