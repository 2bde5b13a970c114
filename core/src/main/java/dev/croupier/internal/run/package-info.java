/** Runs a frozen plan in blocks, and merges them in order. */
package dev.croupier.internal.run;
